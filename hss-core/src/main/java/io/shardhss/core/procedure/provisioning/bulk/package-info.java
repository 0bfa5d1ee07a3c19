/** Many subscribers at a time, as the rows of a table. */
@NullMarked
package io.shardhss.core.procedure.provisioning.bulk;

import org.jspecify.annotations.NullMarked;
