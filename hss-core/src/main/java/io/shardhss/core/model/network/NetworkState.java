package io.shardhss.core.model.network;

import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * All that the network has reported of one private identity.
 *
 * @param csrn the number that routes a call to it in the CS domain
 * @param roamingRetry whether a call that finds no such number is to be tried again
 */
public record NetworkState(
    Map<Domain, Attachment> attachments,
    IpBinding ipBinding,
    @Nullable String imeisv,
    @Nullable Boolean srvcc,
    @Nullable Boolean srvcc5g,
    @Nullable Msisdn csrn,
    boolean roamingRetry) {
  private static final Pattern IMEISV = Pattern.compile("[0-9]{14}([0-9]{2})?");

  public static final NetworkState NOTHING =
      new NetworkState(Map.of(), IpBinding.NONE, null, null, null, null, false);

  public NetworkState {
    attachments = Map.copyOf(attachments);
    Checks.require(
        imeisv == null || IMEISV.matcher(imeisv).matches(), "imeisv must have 14 or 16 digits");
  }

  public Optional<Attachment> in(Domain domain) {
    return Optional.ofNullable(attachments.get(domain));
  }

  public NetworkState with(Domain domain, Attachment attachment) {
    return with(Immutable.with(attachments, domain, attachment), imeisv, srvcc);
  }

  public NetworkState without(Domain domain) {
    return with(Immutable.without(attachments, domain), imeisv, srvcc);
  }

  public NetworkState withEquipment(@Nullable String newImeisv, @Nullable Boolean newSrvcc) {
    return with(attachments, newImeisv, newSrvcc);
  }

  private NetworkState with(
      Map<Domain, Attachment> all, @Nullable String newImeisv, @Nullable Boolean newSrvcc) {
    return new NetworkState(all, ipBinding, newImeisv, newSrvcc, srvcc5g, csrn, roamingRetry);
  }
}
