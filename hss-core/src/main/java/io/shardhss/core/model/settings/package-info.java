/** What the operator sets for all subscribers: servers, peers, service profiles and APNs. */
@NullMarked
package io.shardhss.core.model.settings;

import org.jspecify.annotations.NullMarked;
