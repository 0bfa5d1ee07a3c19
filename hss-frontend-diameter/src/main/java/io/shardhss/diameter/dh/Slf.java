package io.shardhss.diameter.dh;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.transport.DiameterUri;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A redirect agent (RFC 6733 §6.1.8). */
public record Slf(Origin origin, Dh map, Supplier<Settings> settings) implements Application {
  /** Stands for an HSS that has been deleted a moment ago. */
  private static final Peer UNKNOWN = new Peer(PeerRole.HSS, null, null);

  @Override
  public boolean serves(Packet request) {
    return CommandCode.isForHss(request);
  }

  @Override
  public boolean isAgent() {
    return true;
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    return HssLookup.resolve(request, map)
        .thenApply(
            found ->
                found.fold(
                    servers -> redirect(request, servers),
                    refused ->
                        origin.refusal(
                            request,
                            new RejectedException(Result.of(refused.reason()), refused.detail()))));
  }

  private Packet redirect(Packet request, List<HostName> servers) {
    return servers.isEmpty()
        ? origin.refusal(
            request,
            new RejectedException(Result.UNABLE_TO_DELIVER, "the user's HSSs are no longer peers"))
        : origin.answer(
            request,
            Result.REDIRECT_INDICATION,
            avps -> servers.forEach(host -> avps.add(Attribute.REDIRECT_HOST, uri(host))));
  }

  /** The URI holds the HSS's Diameter identity, since that becomes the Destination-Host (§6.12). */
  private String uri(HostName host) {
    Peer peer = settings.get().peers().getOrDefault(host, UNKNOWN);
    return DiameterUri.of(peer, host.name()).toString();
  }
}
