package io.shardhss.server.config;

import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.transport.CertifiedNames;
import io.shardhss.diameter.transport.Sctp;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.Transports;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The settings under {@code diameter}.
 *
 * @param transports plain TCP comes first, where it is served
 * @param certified the names in this node's certificate, if it has one
 */
public record DiameterSettings(Transports transports, Optional<CertifiedNames> certified) {
  private enum Kind {
    TCP,
    TLS,
    SCTP
  }

  static DiameterSettings read(Values values, InetSocketAddress plain) {
    Optional<Tls> tls = Pem.mutual(values, "diameter.tls").map(Tls::new);
    List<Kind> listed = values.choices("diameter.transports", Kind.values());
    Set<Kind> kinds =
        listed.isEmpty()
            ? EnumSet.range(Kind.TCP, tls.isPresent() ? Kind.TLS : Kind.TCP)
            : EnumSet.copyOf(listed);
    Checks.require(
        tls.isPresent() || !kinds.contains(Kind.TLS),
        "diameter.transports has tls, so diameter.tls needs ca-file, certificate-file and"
            + " key-file");
    Checks.require(
        plain.getPort() != 0 || !kinds.contains(Kind.SCTP),
        "SCTP needs a diameter-port other than 0");
    InetSocketAddress secure =
        new InetSocketAddress(plain.getAddress(), values.number("diameter.tls.port", 1, 65535));
    Checks.require(
        !kinds.containsAll(Set.of(Kind.TCP, Kind.TLS)) || !secure.equals(plain),
        "diameter-port and diameter.tls.port must differ; for TLS alone, set diameter.transports to"
            + " tls");
    List<Transports.Port> ports =
        kinds.stream()
            .map(
                kind ->
                    switch (kind) {
                      case TCP -> new Transports.Port(new Tcp(), plain);
                      case TLS -> new Transports.Port(tls.orElseThrow(), secure);
                      case SCTP -> new Transports.Port(new Sctp(), plain);
                    })
            .toList();
    return new DiameterSettings(
        new Transports(ports, tls),
        values.optional(
            "diameter.tls.certificate-file",
            file -> CertifiedNames.of(PemFiles.certificates(Path.of(file)).get(0))));
  }

  /** The addresses that take a TCP port, with TLS or without. */
  public Stream<InetSocketAddress> tcpAddresses() {
    return transports.ports().stream()
        .filter(port -> !(port.carrier() instanceof Sctp))
        .map(Transports.Port::address);
  }
}
