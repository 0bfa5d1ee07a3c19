/** The routes of the API. They translate, and hold no rule. */
@NullMarked
package io.shardhss.http.api;

import org.jspecify.annotations.NullMarked;
