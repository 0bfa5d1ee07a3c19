package io.shardhss.shclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ProtocolException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes repository data as Sh-Data. */
final class UserDataWriter {
  private UserDataWriter() {}

  /** Throws {@link IllegalArgumentException} unless the HSS would read just these items from it. */
  static byte[] write(List<RepositoryItem> items) {
    byte[] document =
        items.stream()
            .map(UserDataWriter::item)
            .collect(
                Collectors.joining(
                    "", "<?xml version=\"1.0\" encoding=\"UTF-8\"?><Sh-Data>", "</Sh-Data>"))
            .getBytes(UTF_8);
    try {
      if (!UserDataReader.read(document).items().equals(items)) {
        throw new ProtocolException("its tags are not balanced, or it is not text");
      }
    } catch (ProtocolException wrong) {
      throw new IllegalArgumentException(
          "The ServiceData cannot be sent: " + wrong.getMessage(), wrong);
    }
    return document;
  }

  /** What a notification would say of an item. */
  static UserData asUserData(RepositoryItem item) {
    return new UserData("<Sh-Data>" + item(item) + "</Sh-Data>", List.of(item), Map.of(), null);
  }

  private static String item(RepositoryItem item) {
    StringBuilder xml = new StringBuilder("<RepositoryData>");
    xml.append("<ServiceIndication>")
        .append(escaped(item.serviceIndication()))
        .append("</ServiceIndication>");
    xml.append("<SequenceNumber>").append(item.sequenceNumber()).append("</SequenceNumber>");
    if (item.exists()) {
      xml.append("<ServiceData");
      item.namespaces()
          .forEach((prefix, uri) -> xml.append(" xmlns:" + prefix + "=\"" + escaped(uri) + "\""));
      xml.append(">").append(item.serviceData()).append("</ServiceData>");
    }
    return xml.append("</RepositoryData>").toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
