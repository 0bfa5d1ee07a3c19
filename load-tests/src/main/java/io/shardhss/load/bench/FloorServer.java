package io.shardhss.load.bench;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.diameter.overload.OverloadSettings;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.load.generator.Payload;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * The first baseline: the product's Diameter front end, in a process of its own, with one answer
 * for every request.
 */
public final class FloorServer implements Application {
  static final String READY = "The floor is ready.";
  private final Origin origin;
  private final byte[] document;

  private FloorServer(Origin origin, byte[] document) {
    this.origin = origin;
    this.document = document;
  }

  /** The arguments are the port, the client's Origin-Host and the size of the data. */
  public static void main(String[] arguments) {
    Origin origin = new Origin(new HostName("hss.ims.test"), new HostName("ims.test"));
    Settings settings =
        Settings.EMPTY.apply(
            new Stamped(
                Instant.now(),
                Author.HSS,
                new SettingsEvent.ServerStored(
                    new HostName(arguments[1]),
                    new ApplicationServer(null, Set.of(), Set.of(), Set.of()))));
    byte[] document =
        ShDataWriter.document(
                List.of(new Datum.Repository(Payload.sample(Integer.parseInt(arguments[2])))))
            .orElseThrow();
    new DiameterServer(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0])),
        origin,
        Duration.ofSeconds(30),
        () -> settings,
        new Peers(),
        new FloorServer(origin, document),
        OverloadSettings.USUAL);
    System.out.println(READY);
  }

  @Override
  public boolean serves(Packet request) {
    return request.is(CommandCode.USER_DATA);
  }

  @Override
  public CompletableFuture<Packet> serve(Packet request, HostName sender, HostName peer) {
    return completedFuture(
        origin.answer(
            request,
            Result.SUCCESS,
            avps ->
                avps.addAll(request.avps().all(Attribute.SUPPORTED_FEATURES))
                    .add(Attribute.USER_DATA, document)));
  }
}
