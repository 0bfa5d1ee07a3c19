package io.shardhss.cluster.format;

import io.shardhss.core.entity.Request;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.SecuritySettings;
import io.shardhss.core.procedure.zh.Bootstrapping;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Samples of what Zh stores and asks. */
final class BootstrappingSamples {
  private static final SecuritySettings SETTINGS =
      new SecuritySettings(
          true,
          600,
          Stream.of(SecuritySettings.KeyChoice.values())
              .map(
                  choice ->
                      new SecuritySettings.Service(
                          choice.name(), 1, "group", List.of("alice"), List.of(1, 2), choice))
              .toList());

  private BootstrappingSamples() {}

  static List<Event> events() {
    return Release18Samples.provisioned(
        new PrivateUser(ActivitySamples.ID, null, null, Mobile.PLAIN).withGba(SETTINGS));
  }

  static Map<Request<?, ?>, Object> exchanges() {
    return Map.of(
        new Bootstrapping.Prepare(ActivitySamples.ID, Samples.SIP),
        new Bootstrapping.Prepared(CoreSamples.authData(), SETTINGS),
        new Bootstrapping.Issue(ActivitySamples.ID, CoreSamples.sequences()),
        new AkaSequence(1, 0));
  }
}
