/** What does not grow with the users: application servers, peers and service profiles. */
@NullMarked
package io.shardhss.core.settings;

import org.jspecify.annotations.NullMarked;
