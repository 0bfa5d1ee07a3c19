/** Signing in with OpenID Connect. */
@NullMarked
package io.shardhss.http.oidc;

import org.jspecify.annotations.NullMarked;
