package io.shardhss.cluster.offline;

import io.shardhss.cluster.journal.Serialized;
import io.shardhss.core.locating.port.Directory;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.settings.SharedName;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is to be written for a new subscriber. Writing it again changes nothing.
 *
 * @param revision that of its change, and the timestamp of its rows
 * @param wrappedKey absent if it has no credentials
 * @param logs the one entry of each log, by persistence id
 * @param identities the directory's entries
 */
record PreparedSubscriber(
    SubscriberId id,
    long revision,
    @Nullable ByteBuffer wrappedKey,
    Map<String, Serialized> logs,
    Map<Identity, Directory.Claim> identities,
    List<SharedName> shared) {}
