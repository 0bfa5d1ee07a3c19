/** The documents of the XML option (TS 29.364 §7 and §9 to §12), as trees of typed nodes. */
@NullMarked
package io.shardhss.servicedata.schema;

import org.jspecify.annotations.NullMarked;
