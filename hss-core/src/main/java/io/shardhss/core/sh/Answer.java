package io.shardhss.core.sh;

import io.shardhss.core.data.Datum;
import io.shardhss.core.identity.Wildcarded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an Sh request that was served comes to. */
public record Answer(List<Datum> data, @Nullable Wildcarded wildcarded) {}
