package io.shardhss.core.procedure.provisioning;

import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What putting a subscriber would come to, provided that it gets the identities that it needs.
 *
 * @param frees the identities that it would give up
 */
public record DryRun(Revised result, List<Need> needs, List<Identity> frees) {

  /** An identity that is new to the subscriber, and whoever has it now. */
  public record Need(Identity identity, @Nullable SubscriberId owner) {}
}
