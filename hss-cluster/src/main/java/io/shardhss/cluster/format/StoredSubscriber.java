package io.shardhss.cluster.format;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.shardhss.core.entity.subscriber.Listings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.entity.subscriber.authentication.Authentication;
import io.shardhss.core.entity.subscriber.ims.Ims;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.subscriber.packet.PacketCore;
import io.shardhss.core.entity.subscriber.provisioning.Provisioning;
import io.shardhss.core.entity.subscriber.provisioning.SettingsCopy;
import io.shardhss.core.entity.subscriber.sh.Intent;
import io.shardhss.core.entity.subscriber.sh.ShUpdates;
import io.shardhss.core.entity.watcher.Watchers;
import io.shardhss.core.model.authentication.AkaSequence;
import io.shardhss.core.model.eventsourcing.Receipts;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a {@link Subscriber}. It stays as it is however the subscriber is sliced. A
 * new slice adds an optional component, because older snapshots lack it.
 */
record StoredSubscriber(
    Provisioning provisioning,
    StoredActivity activity,
    SettingsCopy criteria,
    Watchers watchers,
    Receipts receipts,
    long tickets,
    @Nullable Intent intent,
    @Nullable Map<PrivateIdentity, AkaSequence> sequences,
    long replacedUpTo,
    boolean logsPushes,
    @Nullable Listings listings) {

  /** The slices of the IMS and of the packet core. */
  record StoredActivity(
      List<Registration> registrations,
      Map<PublicIdentity, Ims.Activation> switches,
      Map<PrivateIdentity, Device> devices) {}

  static SimpleModule module() {
    return new SimpleModule("subscriber")
        .addSerializer(Subscriber.class, new Writer())
        .addDeserializer(Subscriber.class, new Reader());
  }

  private static StoredSubscriber of(Subscriber state) {
    return new StoredSubscriber(
        state.provisioning(),
        new StoredActivity(
            state.ims().registrations(), state.ims().switches(), state.packetCore().devices()),
        state.settings(),
        state.watchers(),
        state.sh().receipts(),
        state.sh().tickets(),
        state.sh().intent(),
        state.authentication().sequences(),
        state.authentication().replacedUpTo(),
        state.logsPushes(),
        state.listings());
  }

  private Subscriber toSubscriber() {
    return new Subscriber(
        provisioning,
        criteria,
        new Ims(activity.registrations(), activity.switches()),
        new PacketCore(activity.devices()),
        new Authentication(requireNonNullElse(sequences, Map.of()), replacedUpTo),
        new ShUpdates(receipts, tickets, intent),
        watchers,
        requireNonNullElse(listings, Listings.NONE),
        logsPushes);
  }

  private static final class Writer extends JsonSerializer<Subscriber> {
    @Override
    public void serialize(Subscriber state, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      provider.defaultSerializeValue(of(state), out);
    }

    /** The name of the type is one more field of the stored form. */
    @Override
    public void serializeWithType(
        Subscriber state, JsonGenerator out, SerializerProvider provider, TypeSerializer types)
        throws IOException {
      WritableTypeId type = types.writeTypePrefix(out, types.typeId(state, JsonToken.START_OBJECT));
      provider
          .findValueSerializer(StoredSubscriber.class)
          .unwrappingSerializer(NameTransformer.NOP)
          .serialize(of(state), out, provider);
      types.writeTypeSuffix(out, type);
    }
  }

  private static final class Reader extends JsonDeserializer<Subscriber> {
    @Override
    public Subscriber deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      return context.readValue(in, StoredSubscriber.class).toSubscriber();
    }
  }
}
