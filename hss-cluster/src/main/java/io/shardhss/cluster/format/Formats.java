package io.shardhss.cluster.format;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.shardhss.cluster.entity.EntityCall;
import io.shardhss.cluster.journal.Replayed;
import io.shardhss.core.entity.group.DataRequest;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stamped;
import io.shardhss.core.model.identity.EntityId;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.sh.PrepareIntent;
import java.util.stream.Stream;

/**
 * Maps records to CBOR, by the names of their components. Frozen samples in the tests fail when a
 * change would make stored data unreadable.
 */
public final class Formats {
  private Formats() {}

  /** Marks the components whose type is written with them. */
  interface Typed {
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    Object event();

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    Object state();

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    Object request();
  }

  /** Marks the types whose kind is written with them. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  interface Kinds {}

  public static ObjectMapper mapper() {
    ObjectMapper mapper =
        CBORMapper.builder()
            .addModules(
                new Jdk8Module(),
                new JavaTimeModule(),
                values().module(),
                StoredSubscriber.module())
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .serializationInclusion(JsonInclude.Include.NON_NULL)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addMixIn(Stamped.class, Typed.class)
            .addMixIn(Datum.class, Kinds.class)
            .addMixIn(DataRequest.CarryOut.class, Typed.class)
            .addMixIn(PrepareIntent.class, Typed.class)
            .addMixIn(SettingsRequest.Guarded.class, Typed.class)
            .addMixIn(Replayed.class, Typed.class)
            .addMixIn(EntityCall.class, Typed.class)
            .build();
    Stream.of(TypeNames.STORED, TypeNames.VALUES, TypeNames.REQUESTS)
        .forEach(
            names ->
                names.forEach((name, type) -> mapper.registerSubtypes(new NamedType(type, name))));
    return mapper;
  }

  private static TextValues values() {
    return new TextValues()
        .add(Author.class, Author::name, Author::new)
        .add(UserName.class, UserName::name, UserName::new)
        .addFamily(EntityId.class, EntityId::key, EntityId::of)
        .addFamily(Identity.class, Identity::key, Identity::of)
        .add(HostName.class, HostName::name, HostName::new)
        .addFamily(SharedName.class, SharedName::key, SharedName::of)
        .add(Plmn.class, Plmn::digits, Plmn::new)
        .add(ServerName.class, ServerName::uri, ServerName::new)
        .add(ServiceIndication.class, ServiceIndication::name, ServiceIndication::new)
        .add(
            SequenceNumber.class,
            SequenceNumber::toString,
            text -> new SequenceNumber(Integer.parseInt(text)))
        .add(
            DataReference.class,
            reference -> Integer.toString(reference.number()),
            text -> DataReference.numbered(Long.parseLong(text)));
  }
}
