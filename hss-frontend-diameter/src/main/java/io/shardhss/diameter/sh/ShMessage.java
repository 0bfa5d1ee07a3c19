package io.shardhss.diameter.sh;

import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.diameter.xml.XmlText;
import java.util.List;
import java.util.Optional;

/** An answer or a notification, as an application server sees it. */
public record ShMessage(Packet packet) {
  public Result result() {
    return Result.in(packet.avps());
  }

  /** The result by name, with the sender's own words if it gave any. */
  public String explanation() {
    return Result.explain(packet.avps());
  }

  /** Whom a notification is about. */
  public String user() {
    return UserIdentities.read(packet.avps()).toString();
  }

  public Optional<PublicIdentity> wildcard() {
    return UserIdentities.wildcard(packet.avps());
  }

  public Optional<String> document() {
    return userData().map(bytes -> XmlText.decode(bytes).strip());
  }

  public List<RepositoryData> items() {
    return userData().map(bytes -> ShDataReader.read(bytes).items()).orElse(List.of());
  }

  public Optional<RepositoryData> repositoryData() {
    return items().stream().findFirst();
  }

  private Optional<byte[]> userData() {
    return packet.avps().find(Attribute.USER_DATA).map(AvpField::bytes);
  }
}
