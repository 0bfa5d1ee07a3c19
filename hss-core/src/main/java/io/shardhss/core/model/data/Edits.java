package io.shardhss.core.model.data;

import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.settings.DataReference;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one Sh-Update changes beside repository data. Whatever is absent stays as it is.
 *
 * @param dsais whether each tag is to be active
 */
public record Edits(
    @Nullable Boolean psiActive,
    Map<String, Boolean> dsais,
    @Nullable SmsGateway smsGateway,
    @Nullable Msisdn stnSr) {
  public static final Edits NONE = new Edits(null, Map.of(), null, null);

  public Edits {
    dsais = Map.copyOf(dsais);
  }

  public List<Topic> topics(DataReference reference) {
    return reference == DataReference.DSAI
        ? dsais.keySet().stream().sorted().map(Topic.of(reference)::tagged).toList()
        : List.of(Topic.of(reference));
  }
}
