package io.shardhss.core.network;

import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.value.Checks;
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
public record Network(
    Map<Domain, Attachment> attachments,
    IpBinding ipBinding,
    @Nullable String imeisv,
    @Nullable Boolean srvcc,
    @Nullable Boolean srvcc5g,
    @Nullable Msisdn csrn,
    boolean roamingRetry) {
  private static final Pattern IMEISV = Pattern.compile("[0-9]{14}([0-9]{2})?");

  public static final Network NOTHING =
      new Network(Map.of(), IpBinding.NONE, null, null, null, null, false);

  public Network {
    attachments = Map.copyOf(attachments);
    Checks.require(
        imeisv == null || IMEISV.matcher(imeisv).matches(), "imeisv must have 14 or 16 digits");
  }

  public Optional<Attachment> in(Domain domain) {
    return Optional.ofNullable(attachments.get(domain));
  }
}
