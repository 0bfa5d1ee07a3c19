/** The names of users, hosts and entities. Each is canonical once it exists. */
@NullMarked
package io.shardhss.core.identity;

import org.jspecify.annotations.NullMarked;
