/** The names of users, hosts and entities, each in its canonical form. */
@NullMarked
package io.shardhss.core.model.identity;

import org.jspecify.annotations.NullMarked;
