package io.shardhss.core.entity.subscriber.packet;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.entity.subscriber.provisioning.ChangeEvent;
import io.shardhss.core.entity.subscriber.sh.Edited;
import io.shardhss.core.model.data.Push;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Event;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Immutable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packet core's slice of a subscriber: what is known of each private identity's device. */
public record PacketCore(Map<PrivateIdentity, Device> devices) {
  public static final PacketCore NONE = new PacketCore(Map.of());

  public Device device(PrivateIdentity id) {
    return devices.getOrDefault(id, Device.UNKNOWN);
  }

  /** What MMEs, SGSNs and AAA servers have downloaded, even those that are no peers just now. */
  public Stream<Topic> downloaded() {
    return devices.values().stream()
        .flatMap(
            device ->
                Stream.concat(
                    device.nodes().keySet().stream()
                        .map(domain -> new Push(Push.Kind.SUBSCRIPTION, domain.label())),
                    device.registeredAaa().stream()
                        .map(server -> new Push(Push.Kind.AAA_PROFILE, ""))))
        .map(Topic::of);
  }

  /** {@code before} and {@code after} are the subscriber's profile around the event. */
  public PacketCore apply(Event event, @Nullable Profile before, @Nullable Profile after) {
    if (before == null || after == null) {
      return NONE;
    }
    if (event instanceof PacketCoreEvent.NetworkReported reported) {
      return with(reported.owner(), device -> device.reported(reported.network()));
    }
    if (event instanceof PacketCoreEvent.NodesChanged changed) {
      return with(
          changed.owner(),
          device ->
              device
                  .with(changed.network(), changed.nodes())
                  .withGateways(requireNonNullElse(changed.gateways(), device.gateways())));
    }
    if (event instanceof AaaChanged changed) {
      return with(changed.owner(), changed::applyTo);
    }
    if (event instanceof AaaReleased released) {
      return with(released.owner(), Device::withoutAaa);
    }
    if (event instanceof Edited edited && edited.owner() != null) {
      return with(edited.owner(), device -> device.after(edited.edits()));
    }
    return event instanceof ChangeEvent.ChangeCommitted ? carriedOver(before, after) : this;
  }

  private PacketCore with(PrivateIdentity id, UnaryOperator<Device> change) {
    return new PacketCore(Immutable.with(devices, id, change.apply(device(id))));
  }

  /** What is left when the profile is replaced. */
  private PacketCore carriedOver(Profile before, Profile after) {
    Map<PrivateIdentity, Device> kept = new HashMap<>();
    devices.forEach(
        (id, device) ->
            after
                .findPrivate(id)
                .ifPresent(
                    user ->
                        kept.put(
                            id,
                            device.carriedOver(
                                before.findPrivate(id).orElseThrow(), user, after.suspended()))));
    return new PacketCore(Map.copyOf(kept));
  }
}
