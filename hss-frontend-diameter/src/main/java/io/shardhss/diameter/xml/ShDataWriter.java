package io.shardhss.diameter.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.identity.PublicIdentity;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceData;
import java.util.TreeMap;

/** Writes Sh-Data in UTF-8, without white space of its own. */
public final class ShDataWriter {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  private ShDataWriter() {}

  public static byte[] repositoryData(RepositoryData item) {
    return (DECLARATION + element(item)).getBytes(UTF_8);
  }

  /** Annex C.1. */
  public static byte[] deletedIdentity(PublicIdentity identity) {
    String identities = tag("DeletedIdentities", tag("IMSPublicIdentity", escaped(identity.uri())));
    return (DECLARATION + tag("Sh-Data", tag("Extension", tag("Extension", identities))))
        .getBytes(UTF_8);
  }

  static String element(RepositoryData item) {
    StringBuilder xml =
        new StringBuilder(tag("ServiceIndication", escaped(item.service().name())))
            .append(tag("SequenceNumber", item.sequence().toString()));
    ServiceData data = item.data();
    if (data != null) {
      xml.append("<ServiceData");
      new TreeMap<>(data.namespaces())
          .forEach(
              (prefix, uri) ->
                  xml.append(" xmlns:")
                      .append(escaped(prefix))
                      .append("=\"")
                      .append(escaped(uri))
                      .append('"'));
      xml.append('>').append(data.content()).append("</ServiceData>");
    }
    return tag("Sh-Data", tag("RepositoryData", xml.toString()));
  }

  private static String tag(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }

  /** A parser would turn a bare tab or line end into something else. */
  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }
}
