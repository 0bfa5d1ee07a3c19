package io.shardhss.core.procedure.sh;

import io.shardhss.core.model.data.RepositoryData;
import java.util.List;

/** What the subscriber and the alias group have answered to one Sh request. */
record ShResults(ShReading reading, List<RepositoryData> items) {}
