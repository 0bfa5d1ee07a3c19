package io.shardhss.core.procedure.sh;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.network.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber's part of the answer to an Sh request.
 *
 * @param terminal present when the request is about something that the network may have to be asked
 *     for
 * @param tickets how many intents the subscriber has had
 */
public record ShReading(
    List<Datum> data,
    @Nullable WildcardMatch wildcarded,
    @Nullable Terminal terminal,
    long tickets) {}
