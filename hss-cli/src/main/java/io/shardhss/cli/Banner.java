package io.shardhss.cli;

import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.transport.Tcp;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.TransportChannels;
import io.shardhss.diameter.transport.Transports;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.node.Demo;
import io.shardhss.server.node.HssNode;
import io.shardhss.server.process.DataFolder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a node prints when it is ready. */
final class Banner {
  private Banner() {}

  static String of(Configuration config, HssNode.Listening listening) {
    List<Transports.Port> ports = config.diameter().transports().ports();
    TransportChannels first = ports.get(0).carrier();
    String diameter = Addresses.local(listening.diameter());
    // Only the first port can have been left to the system's choice.
    String all =
        Stream.concat(
                Stream.of(new Transports.Port(first, listening.diameter())), ports.stream().skip(1))
            .map(Banner::describe)
            .collect(Collectors.joining(", "));
    String url =
        (config.api().tls().isPresent() ? "https://" : "http://")
            + Addresses.local(listening.http());
    String tokenFile = DataFolder.tokenFile(config.dataDir()).toString();
    String ready =
        """
        ShardHSS is ready.
          Diameter  %s  as %s in realm %s
          HTTP      %s  with the token %s
          Console   %4$s/console
        """
            .formatted(
                all,
                config.origin().host(),
                config.origin().realm(),
                url,
                config.api().token().isPresent() ? "that you gave" : "in " + tokenFile);
    ready +=
        listening
            .xcap()
            .map(
                address ->
                    "  Ut        %s://%s%n"
                        .formatted(
                            config.xcap().orElseThrow().tls().isPresent() ? "https" : "http",
                            Addresses.local(address)))
            .orElse("");
    if (!config.demo()) {
      return ready;
    }
    String sh = quoted(System.getProperty("hss.command", "hss")) + " sh";
    String item =
        (diameter.equals(ShOptions.LOCAL_HSS) ? "" : "--hss " + diameter + " ")
            + options(first)
            + Demo.USER
            + " "
            + Demo.SERVICE;
    String token =
        config.api().token().isPresent() ? "$HSS_API_TOKEN" : "$(cat " + quoted(tokenFile) + ")";
    return ready
        + """

        In a second terminal, watch Alice's data:
          %1$s watch %2$s
        In a third, change it, and see the notification arrive:
          %1$s update %2$s '<forward to="tel:+15550199"/>'
          %1$s pull %2$s
          curl -H "Authorization: Bearer %3$s" %4$s/v1/subscribers/alice
        """
            .formatted(sh, item, token, url);
  }

  private static String describe(Transports.Port port) {
    return Addresses.local(port.address())
        + (port.carrier() instanceof Tcp ? "" : " (" + port.carrier().label() + ")");
  }

  private static String options(TransportChannels carrier) {
    if (carrier instanceof Tls) {
      return "--ca-file FILE --certificate-file FILE --key-file FILE ";
    }
    return carrier instanceof Tcp ? "" : "--sctp ";
  }

  private static String quoted(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
