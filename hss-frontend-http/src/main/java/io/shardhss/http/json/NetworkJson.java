package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.subscriber.ims.ImsEvent;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.locating.port.Gateway;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.network.AaaServer;
import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.Location;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.LocationRequest;
import io.shardhss.core.model.network.NetworkState;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.network.Terminal;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the network knows of a private identity, and the registration of a public one. */
public final class NetworkJson {
  private static final List<String> PARTS =
      List.of("ipBinding", "imeisv", "srvccCapable", "srvcc5gCapable", "csrn", "roamingRetry");

  private NetworkJson() {}

  /** A location or a contact without its {@code time} is taken to be of {@code now}. */
  public static NetworkState network(Json body, Instant now) {
    body.only(
        Stream.concat(Stream.of(Domain.values()).map(Domain::label), PARTS.stream())
            .toArray(String[]::new));
    Map<Domain, Attachment> attachments = new EnumMap<>(Domain.class);
    for (Domain domain : Domain.values()) {
      body.find(domain.label())
          .ifPresent(json -> attachments.put(domain, attachment(domain, json, now)));
    }
    return new NetworkState(
        attachments,
        body.find("ipBinding").map(NetworkJson::binding).orElse(IpBinding.NONE),
        body.optional("imeisv", Json::text),
        body.optional("srvccCapable", Json::truth),
        body.optional("srvcc5gCapable", Json::truth),
        body.optional("csrn", number -> number.as(Msisdn::new)),
        body.flag("roamingRetry"));
  }

  private static Attachment attachment(Domain domain, Json json, Instant now) {
    switch (domain) {
      case CS -> json.only("state", "location");
      case TWAN -> json.only("location");
      case PS ->
          json.only(
              "state",
              "location",
              "purged",
              "homogeneousImsVoice",
              "tadsRetrieval",
              "lastContact",
              "gnGp");
      case EPS, FIVE_GS ->
          json.only(
              "state", "location", "purged", "homogeneousImsVoice", "tadsRetrieval", "lastContact");
    }
    return new Attachment(
        json.optional("state", state -> state.index(domain.states())),
        json.optional("location", field -> location(domain, field, now)),
        new Attachment.Voice(
            json.flag("purged"),
            json.flag("gnGp"),
            json.optional("homogeneousImsVoice", Json::truth),
            json.flag("tadsRetrieval"),
            json.optional("lastContact", field -> contact(field, now))));
  }

  private static Location location(Domain domain, Json json, Instant now) {
    json.only(
        Stream.concat(
                Stream.of("time"), LocationField.of(domain).stream().map(LocationField::label))
            .toArray(String[]::new));
    Map<LocationField, String> places = new EnumMap<>(LocationField.class);
    for (LocationField place : LocationField.of(domain)) {
      json.find(place.label())
          .ifPresent(
              field ->
                  places.put(
                      place,
                      field.make(
                          () ->
                              place.check(
                                  field.isNumber()
                                      ? Integer.toString(field.number())
                                      : field.text()))));
    }
    return json.make(() -> new Location(places, time(json, now)));
  }

  private static TadsData contact(Json json, Instant now) {
    json.only("imsVoice", "time", "ratType", "non3gpp");
    return json.make(
        () ->
            new TadsData(
                json.get("imsVoice").truth(),
                time(json, now),
                json.optional("ratType", Json::number),
                json.optional("non3gpp", Json::truth)));
  }

  private static Instant time(Json json, Instant now) {
    return json.find("time").map(Json::time).orElse(now);
  }

  private static IpBinding binding(Json json) {
    json.only("ipv4Address", "ipv6Prefix", "ipv6InterfaceIdentifier");
    return json.make(
        () ->
            new IpBinding(
                json.optional("ipv4Address", Json::text),
                json.optional("ipv6Prefix", Json::text),
                json.optional("ipv6InterfaceIdentifier", Json::text)));
  }

  public static ObjectNode of(NetworkState network) {
    ObjectNode json = Json.object();
    for (Domain domain : Domain.values()) {
      network.in(domain).ifPresent(attachment -> json.set(domain.label(), of(domain, attachment)));
    }
    IpBinding binding = network.ipBinding();
    if (!binding.equals(IpBinding.NONE)) {
      ObjectNode addresses = json.putObject("ipBinding");
      Json.put(addresses, "ipv4Address", binding.ipv4Address());
      Json.put(addresses, "ipv6Prefix", binding.ipv6Prefix());
      Json.put(addresses, "ipv6InterfaceIdentifier", binding.ipv6InterfaceIdentifier());
    }
    Json.put(json, "imeisv", network.imeisv());
    Json.put(json, "srvccCapable", network.srvcc());
    Json.put(json, "srvcc5gCapable", network.srvcc5g());
    Json.put(json, "csrn", network.csrn());
    Json.putFlag(json, "roamingRetry", network.roamingRetry());
    return json;
  }

  private static ObjectNode of(Domain domain, Attachment attachment) {
    ObjectNode json = Json.object();
    Json.put(
        json, "state", attachment.state() == null ? null : domain.states().get(attachment.state()));
    Location location = attachment.location();
    if (location != null) {
      ObjectNode places = json.putObject("location");
      Json.put(places, "time", location.at());
      new TreeMap<>(location.places()).forEach((place, value) -> places.put(place.label(), value));
    }
    Attachment.Voice voice = attachment.voice();
    Json.putFlag(json, "purged", voice.purged());
    Json.putFlag(json, "gnGp", voice.gnGp());
    Json.put(json, "homogeneousImsVoice", voice.homogeneous());
    Json.putFlag(json, "tadsRetrieval", voice.retrieval());
    TadsData contact = voice.contact();
    if (contact != null) {
      ObjectNode last = json.putObject("lastContact").put("imsVoice", contact.imsVoice());
      Json.put(last, "time", contact.at());
      Json.put(last, "ratType", contact.ratType());
      Json.put(last, "non3gpp", contact.non3gpp());
    }
    return json;
  }

  public static Set<Reachability> reach(Json body) {
    Set<Reachability> through =
        Set.copyOf(body.only("through").list("through", way -> way.named(Reachability.values())));
    body.require(!through.isEmpty(), "needs at least one item in through");
    return through;
  }

  public static ImsEvent.RegistrationChanged registration(PublicIdentity identity, Json body) {
    body.only("privateIdentity", "state", "scscf");
    return new ImsEvent.RegistrationChanged(
        identity,
        body.get("privateIdentity").as(PrivateIdentity::new),
        body.get("state").named(Registration.Status.values()),
        body.optional("scscf", name -> name.as(ServerName::new)));
  }

  /** The best of an identity's registrations, and each of them. */
  public static ObjectNode of(List<Registration> registrations) {
    ObjectNode json =
        Json.object()
            .put(
                "state",
                (registrations.isEmpty()
                        ? Registration.Status.NOT_REGISTERED
                        : registrations.get(0).state())
                    .name());
    Json.put(json, "scscf", registrations.isEmpty() ? null : registrations.get(0).scscf());
    Json.putAll(json, "registrations", registrations, NetworkJson::of);
    return json;
  }

  static ObjectNode of(Registration one) {
    ObjectNode json =
        Json.object()
            .put("privateIdentity", one.owner().name())
            .put("state", one.state().name())
            .put("scscf", String.valueOf(one.scscf()));
    Json.put(json, "peer", one.peer() == null ? null : one.peer().host());
    return json;
  }

  public static ObjectNode of(AaaServer server) {
    ObjectNode json =
        Json.object()
            .put("host", server.peer().host().name())
            .put("registered", server.registered())
            .put("ratType", server.access().ratType());
    Json.put(json, "trusted", server.access().trusted());
    Json.put(json, "visitedNetwork", server.access().visitedNetwork());
    return json;
  }

  /** What the gateway is sent. */
  public static ObjectNode of(Gateway.Question question) {
    Terminal terminal = question.terminal();
    LocationRequest how = question.how();
    ObjectNode json =
        Json.object()
            .put("want", question.want().name().toLowerCase(Locale.ROOT))
            .put("domain", question.domain().label())
            .put("privateIdentity", terminal.id().name());
    Json.put(json, "imsi", terminal.imsi());
    Json.put(json, "msisdn", terminal.msisdn());
    Json.putFlag(
        json,
        "activeRetrieval",
        question.want() == Gateway.Want.LOCATION && how.has(LocationRequest.Flag.ACTIVE_RETRIEVAL));
    Json.putFlag(json, "prePaging", how.has(LocationRequest.Flag.PRE_PAGING));
    if (how.callReference() != null) {
      json.put("callReferenceNumber", how.callReference().number())
          .put("asNumber", how.callReference().serverNumber());
    }
    return json.set("known", of(terminal.network()));
  }
}
