/** The JSON forms of what the API takes and gives. A wrong field is named by its path. */
@NullMarked
package io.shardhss.http.json;

import org.jspecify.annotations.NullMarked;
