package io.shardhss.cli;

import io.shardhss.core.locating.port.CannotStartException;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.sh.ShClient;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.sh.ShRequests;
import io.shardhss.diameter.transport.DiameterUri;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;

/** A connection to an HSS, which moves to wherever an SLF sends it (TS 29.328 §6.5). */
final class ShSession implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(15);

  private final Caller caller;
  private final boolean secure;
  private ShClient client;
  private ShRequests requests;

  /**
   * The application server.
   *
   * @param names the AVPs that every request has beside its User-Identity
   * @param addresses those of the hosts that DNS does not know
   */
  record Caller(
      Origin origin,
      Optional<HostName> realm,
      Map<Attribute, String> names,
      Map<String, String> addresses,
      Supplier<Tls> keys,
      Function<ShMessage, Result> listener) {
    ShClient dial(DiameterUri hss) throws IOException {
      return new ShClient(find(hss.endpoint()), hss.carrier(keys), origin, TIMEOUT, listener);
    }

    /** The address keeps the name, since that is what a certificate must be for. */
    private InetSocketAddress find(Peer.Endpoint hss) throws UnknownHostException {
      String given = addresses.get(hss.host());
      if (given == null) {
        try {
          return Addresses.resolve(Addresses.of(hss));
        } catch (InvalidValueException unknown) {
          throw new InvalidValueException(
              unknown.getMessage() + " (give --resolve " + hss.host() + "=ADDRESS)");
        }
      }
      InetSocketAddress found = Addresses.resolve(Addresses.parse(given, hss.port()));
      return new InetSocketAddress(
          InetAddress.getByAddress(hss.host(), found.getAddress().getAddress()), found.getPort());
    }
  }

  ShSession(DiameterUri hss, Caller caller) throws IOException {
    this.caller = caller;
    secure = hss.tls();
    client = caller.dial(hss);
    requests = new ShRequests(caller.origin(), caller.realm().orElse(client.realm()));
  }

  /**
   * Gives an answer that is a success. After a redirect, the HSSs are tried in their order until
   * one gives it.
   */
  ShMessage ask(Function<ShRequests, Packet> request) throws IOException {
    ShMessage answer = send(request);
    if (!answer.result().equals(Result.REDIRECT_INDICATION)) {
      return successful(answer);
    }
    List<String> failures = new ArrayList<>();
    for (DiameterUri hss : answer.redirects()) {
      try {
        moveTo(hss);
        ShMessage served = successful(send(request));
        Hss.OUT.println("Redirected to " + client.host() + ".");
        return served;
      } catch (IOException | InvalidValueException | CannotStartException failure) {
        failures.add(hss.endpoint().host() + ": " + failure.getMessage());
      }
    }
    throw new IOException(
        "No HSS of the redirect has served the request: " + String.join("; ", failures));
  }

  ShMessage send(Function<ShRequests, Packet> request) throws IOException {
    Packet packet = request.apply(requests);
    caller.names().forEach(packet.avps()::add);
    try {
      return client.send(packet).join();
    } catch (CompletionException failure) {
      throw new IOException("The HSS did not answer", failure);
    }
  }

  CompletableFuture<Done> closed() {
    return client.closed();
  }

  private void moveTo(DiameterUri hss) throws IOException {
    if (secure && !hss.tls()) {
      throw new IOException("it is offered without TLS");
    }
    ShClient next = caller.dial(hss);
    client.close();
    client = next;
    requests = new ShRequests(caller.origin(), next.realm(), next.host());
  }

  private static ShMessage successful(ShMessage answer) throws IOException {
    if (!answer.result().isSuccess()) {
      throw new IOException(answer.explanation());
    }
    return answer;
  }

  @Override
  public void close() {
    client.close();
  }
}
