package io.shardhss.diameter.sh;

import io.shardhss.core.identity.Identity;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Field;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.diameter.xml.XmlText;
import java.util.Optional;

/** An answer or a notification, as an application server sees it. */
public record ShMessage(Packet packet) {
  public Result result() {
    return Result.in(packet.avps());
  }

  /** The result by name, with the sender's own words if it gave any. */
  public String explanation() {
    return result()
        + packet.avps().find(Attribute.ERROR_MESSAGE).map(field -> ": " + field.text()).orElse("");
  }

  /** Whom a notification is about. */
  public String user() {
    return UserIdentities.read(packet.avps())
        .map(Identity::toString)
        .orElse("an external identifier");
  }

  public Optional<String> document() {
    return userData().map(bytes -> XmlText.decode(bytes).strip());
  }

  public Optional<RepositoryData> repositoryData() {
    return userData()
        .filter(bytes -> XmlText.decode(bytes).contains("RepositoryData"))
        .map(ShDataReader::repositoryData);
  }

  private Optional<byte[]> userData() {
    return packet.avps().find(Attribute.USER_DATA).map(Field::bytes);
  }
}
