package io.shardhss.core.procedure.sh;

import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.WildcardMatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an Sh request that was served comes to. */
public record ShAnswer(List<Datum> data, @Nullable WildcardMatch wildcarded) {}
