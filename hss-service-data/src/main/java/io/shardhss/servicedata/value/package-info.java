/** What the binary and the XML option have in common: the services, and the types of values. */
@NullMarked
package io.shardhss.servicedata.value;

import org.jspecify.annotations.NullMarked;
