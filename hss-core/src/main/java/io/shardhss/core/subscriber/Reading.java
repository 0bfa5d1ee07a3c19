package io.shardhss.core.subscriber;

import io.shardhss.core.data.Datum;
import io.shardhss.core.identity.Wildcarded;
import io.shardhss.core.network.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber's part of the answer to an Sh request.
 *
 * @param terminal present when the request is about something that the network may have to be asked
 *     for
 * @param tickets how many intents the subscriber has had
 */
public record Reading(
    List<Datum> data, @Nullable Wildcarded wildcarded, @Nullable Terminal terminal, long tickets) {}
