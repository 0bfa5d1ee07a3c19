package io.shardhss.diameter.server;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Serves {@code sip:+N@domain;user=phone} as {@code tel:+N}, where nobody has that SIP URI.
 *
 * @param isProvisioned is asked only after the user has been refused as unknown, since an inactive
 *     service gets that answer too
 */
public record PhoneNumberFallback(
    Application application, Function<PublicIdentity, CompletableFuture<Boolean>> isProvisioned)
    implements Application {
  @Override
  public boolean serves(Packet request) {
    return application.serves(request);
  }

  @Override
  public boolean isAgent() {
    return application.isAgent();
  }

  @Override
  public boolean dials(PeerRole role) {
    return application.dials(role);
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    return application
        .serve(request, sender, peer)
        .thenCompose(
            answer ->
                isUserUnknown(answer) && !CommandCode.isFromHss(request)
                    ? retry(request, sender, peer, answer)
                    : completedFuture(answer));
  }

  private static boolean isUserUnknown(Packet answer) {
    return !answer.avps().all(Attribute.EXPERIMENTAL_RESULT).isEmpty()
        && Result.in(answer.avps()).equals(Result.USER_UNKNOWN);
  }

  private CompletableFuture<Packet> retry(
      Packet request, HostName sender, HostName peer, Packet refusal) {
    Optional<AvpField> onSh = request.avps().all(Attribute.USER_IDENTITY).stream().findFirst();
    Avps holder = onSh.map(AvpField::group).orElseGet(request::avps);
    List<AvpField> named = holder.all(Attribute.PUBLIC_IDENTITY);
    String uri = named.size() == 1 ? named.get(0).text() : "";
    PublicIdentity sip;
    Optional<PublicIdentity> number;
    try {
      sip = new PublicIdentity(uri);
      number = PublicIdentity.numberIn(uri);
    } catch (InvalidValueException noUri) {
      return completedFuture(refusal);
    }
    if (number.isEmpty()) {
      return completedFuture(refusal);
    }
    Packet again = Packet.decode(request.encode());
    if (onSh.isPresent()) {
      again
          .avps()
          .remove(Attribute.USER_IDENTITY)
          .add(Attribute.USER_IDENTITY, holder.set(Attribute.PUBLIC_IDENTITY, number.get().uri()));
    } else {
      again.avps().set(Attribute.PUBLIC_IDENTITY, number.get().uri());
    }
    return isProvisioned
        .apply(sip)
        .thenCompose(
            taken -> taken ? completedFuture(refusal) : application.serve(again, sender, peer));
  }
}
