package io.shardhss.core.model.data;

import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.value.Checks;
import org.jspecify.annotations.Nullable;

/** A Data-Reference with its further key from table 7.6.1, if it has one. */
public record Topic(
    DataReference reference,
    @Nullable ServiceIndication service,
    @Nullable IdentitySet set,
    @Nullable ServerName server,
    @Nullable String tag,
    @Nullable Domain domain,
    @Nullable Push push) {
  /**
   * The topic of an S-CSCF or an MME, which watches like an application server. Sh has no data
   * reference for a push, so the topic uses a similar one.
   */
  public static Topic of(Push push) {
    DataReference near =
        push.kind().role() == PeerRole.CSCF ? DataReference.S_CSCF_NAME : DataReference.IMSI;
    return new Topic(near, null, null, null, null, null, push);
  }

  public static Topic of(DataReference reference) {
    return new Topic(reference, null, null, null, null, null, null);
  }

  public static Topic item(ServiceIndication service) {
    return new Topic(DataReference.REPOSITORY_DATA, service, null, null, null, null, null);
  }

  public Topic with(ServiceIndication key) {
    return new Topic(reference, key, set, server, tag, domain, push);
  }

  public Topic with(IdentitySet key) {
    return new Topic(reference, service, key, server, tag, domain, push);
  }

  public Topic with(ServerName key) {
    return new Topic(reference, service, set, key.bare(), tag, domain, push);
  }

  public Topic with(Domain key) {
    return new Topic(reference, service, set, server, tag, key, push);
  }

  public Topic tagged(String key) {
    return new Topic(
        reference, service, set, server, Checks.line("a DSAI-Tag", key, 256), domain, push);
  }

  public String label() {
    return push == null ? reference.label() : push.kind().label();
  }

  public boolean is(Push.Kind kind) {
    return push != null && push.kind() == kind;
  }

  /** Whether an alias group holds the value. Its subscriber holds all others. */
  public boolean isItem() {
    return reference == DataReference.REPOSITORY_DATA;
  }

  /** Whether the value depends on a service profile. */
  public boolean needsCriteria() {
    return server != null || tag != null || is(Push.Kind.PROFILE);
  }

  /** Whether a filter criterion has a part in the value. */
  public boolean concerns(FilterCriterion criterion) {
    if (push != null) {
      return is(Push.Kind.PROFILE);
    }
    return tag == null
        ? criterion.serverName().bare().equals(server)
        : criterion.dsaiTags().contains(tag);
  }
}
