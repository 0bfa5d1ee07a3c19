package io.shardhss.server.node;

import io.shardhss.core.locating.keys.AuthVectors;
import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.procedure.sh.Expiries;
import io.shardhss.core.procedure.sh.LiveGateway;
import io.shardhss.core.procedure.sh.NetworkQueries;
import io.shardhss.core.procedure.swx.Swx;
import io.shardhss.core.procedure.zh.Zh;
import io.shardhss.diameter.cx.CxApplication;
import io.shardhss.diameter.dh.ProxyAgent;
import io.shardhss.diameter.dh.Slf;
import io.shardhss.diameter.push.ResetSender;
import io.shardhss.diameter.s6a.S6aApplication;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.server.DiameterServer;
import io.shardhss.diameter.server.Peers;
import io.shardhss.diameter.server.PhoneNumberFallback;
import io.shardhss.diameter.server.TrafficListener;
import io.shardhss.diameter.sh.ShApplication;
import io.shardhss.diameter.swx.SwxApplication;
import io.shardhss.diameter.transport.Tls;
import io.shardhss.diameter.transport.Transports;
import io.shardhss.diameter.zh.ZhApplication;
import io.shardhss.http.gateway.HttpGateway;
import io.shardhss.server.config.Configuration;
import io.shardhss.server.config.DhSettings;
import io.shardhss.server.config.DiameterSettings;
import io.shardhss.server.process.Ports;
import java.time.Clock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Diameter server, with the application that the configuration asks for. */
record DiameterFrontEnd(
    Configuration config,
    Services services,
    AuthVectors authVectors,
    NotificationWiring delivery,
    Peers peers,
    Clock clock) {
  private static final Logger LOG = LoggerFactory.getLogger(DiameterFrontEnd.class);

  static void checkPorts(Configuration config) {
    DiameterSettings diameter = config.diameter();
    diameter.tcpAddresses().forEach(address -> Ports.requireFree("Diameter", address));
    if (diameter.transports().ports().stream().anyMatch(DiameterFrontEnd::isExposed)) {
      LOG.warn(
          "Diameter listens beyond loopback without TLS, so data can be overheard and a peer's name"
              + " be taken. {}",
          diameter.certified().isEmpty()
              ? "Set diameter.tls."
              : "Once every peer uses TLS, set diameter.transports to tls.");
    }
    diameter
        .certified()
        .flatMap(names -> names.objection(config.origin().host()))
        .ifPresent(
            why -> LOG.warn("Peers that check this node's origin-host will refuse it: {}.", why));
  }

  private static boolean isExposed(Transports.Port port) {
    return !(port.carrier() instanceof Tls) && !port.address().getAddress().isLoopbackAddress();
  }

  DiameterServer open(TrafficListener trafficListener) {
    if (config.dh().mode() == DhSettings.Mode.OFF) {
      ResetSender.start(config.origin(), peers, services.settings());
    }
    DiameterServer server =
        new DiameterServer(
            config.diameter().transports(),
            config.origin(),
            config.watchdog(),
            services.settings(),
            peers,
            new PhoneNumberFallback(
                application(),
                uri ->
                    services.locator().identify(uri, true).thenApply(Outcome.Ok.class::isInstance)),
            config.overload(),
            trafficListener);
    services.settings().onChange(server::enforceSettings);
    return server;
  }

  private Application application() {
    Gateway gateway =
        new LiveGateway(
            delivery::probe,
            config.s6aDeadline(),
            config
                .gateway()
                .<Gateway>map(target -> new HttpGateway(target, clock))
                .orElse(Gateway.NONE));
    return switch (config.dh().mode()) {
      case OFF ->
          new ShApplication(
                  config.origin(),
                  services.sh(
                      new NetworkQueries(gateway, clock), config.limits(), config.validation()),
                  new Expiries(config.longestSubscription(), clock))
              .or(
                  new CxApplication(
                      config.origin(),
                      services.cx(authVectors, config.origin().realm()),
                      config.cx()))
              .or(
                  new S6aApplication(
                      config.origin(), services.s6a(authVectors), config.homeNetworks(), clock))
              .or(
                  new SwxApplication(
                      config.origin(),
                      new Swx(
                          services.settings(), services.locator(), services.intents(), authVectors),
                      config.homeNetworks()))
              .or(
                  new ZhApplication(
                      config.origin(),
                      new Zh(
                          services.locator(),
                          services.intents(),
                          authVectors,
                          config.origin().realm())));
      case REDIRECT -> new Slf(config.origin(), services.dh(), services.settings());
      case PROXY ->
          new ProxyAgent(
              config.origin(), services.dh(), services.settings(), peers, config.dh().deadline());
    };
  }
}
