package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.entity.subscriber.ims.Ims;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.watcher.Subscription;
import io.shardhss.core.entity.watcher.Watcher;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.procedure.history.Activity;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the network and the application servers have set for a subscriber, and who watches it. */
public final class ActivityJson {
  private ActivityJson() {}

  /** Everything stands in a fixed order, so that two of them can be compared. */
  static ObjectNode of(Activity activity) {
    ObjectNode json = Json.object();
    Json.putAll(
        json,
        "registrations",
        activity.ims().registrations().stream()
            .sorted(
                Comparator.comparing(Registration::set).thenComparing(one -> one.owner().name()))
            .toList(),
        one ->
            Json.object()
                .put("implicitSet", one.set().replaceFirst("^set:", ""))
                .setAll(NetworkJson.of(one)));
    putEach(json, "publicIdentities", activity.ims().switches(), ActivityJson::of);
    putEach(json, "privateIdentities", activity.packetCore().devices(), ActivityJson::of);
    return json;
  }

  public static ObjectNode of(Watcher watcher) {
    return of(watcher.subscription()).put("behind", watcher.debt() != null);
  }

  static ObjectNode of(Subscription subscription) {
    ObjectNode json = of(subscription.key());
    Json.put(json, "relay", subscription.conditions().relay());
    Json.put(json, "expiry", subscription.conditions().expiry());
    return json;
  }

  static ObjectNode of(Subscription.Key key) {
    Topic topic = key.topic();
    ObjectNode json =
        Json.object()
            .put("server", key.server().name())
            .put("identity", key.identity().toString())
            .put("reference", topic.label());
    Json.put(json, "serviceIndication", topic.service());
    Json.put(json, "identitySet", topic.set());
    Json.put(json, "serverName", topic.server());
    Json.put(json, "dsaiTag", topic.tag());
    Json.put(json, "userName", key.userName());
    return json;
  }

  private static ObjectNode of(Ims.Activation switches) {
    ObjectNode json = Json.object();
    Json.putFlag(json, "psiInactive", switches.inactive());
    Json.putAll(
        json, "inactiveDsaiTags", switches.inactiveTags().stream().sorted().toList(), tag -> tag);
    return json;
  }

  private static ObjectNode of(Device device) {
    ObjectNode json = NetworkJson.of(device.network());
    new TreeMap<>(device.nodes())
        .forEach(
            (domain, node) ->
                json.withObject("/servingNodes").put(domain.label(), node.peer().host().name()));
    device.gateways().entrySet().stream()
        .sorted(Comparator.comparing(one -> one.getKey().name()))
        .forEach(
            one ->
                json.withObject("/pdnGateways")
                    .put(
                        one.getKey().name(),
                        Stream.concat(
                                Stream.ofNullable(one.getValue().host()),
                                one.getValue().addresses().stream())
                            .map(Object::toString)
                            .collect(Collectors.joining(" "))));
    Optional.ofNullable(device.aaa())
        .ifPresent(server -> json.set("aaaServer", NetworkJson.of(server)));
    Json.put(json, "stnSr", device.stnSr());
    Json.put(json, "ipSmGwNumber", device.smsGateway().number());
    Json.put(json, "ipSmGwSbiSupported", device.smsGateway().sbi());
    return json;
  }

  private static <K, V> void putEach(
      ObjectNode json, String name, Map<K, V> values, Function<V, ObjectNode> form) {
    Map<String, ObjectNode> forms = new TreeMap<>();
    values.forEach((key, value) -> forms.put(key.toString(), form.apply(value)));
    forms.values().removeIf(ObjectNode::isEmpty);
    if (!forms.isEmpty()) {
      json.putObject(name).setAll(forms);
    }
  }
}
