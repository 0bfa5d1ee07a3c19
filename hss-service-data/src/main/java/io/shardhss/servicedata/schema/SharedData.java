package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.value.Text;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.regex.Pattern;

/**
 * SHARED-REPOSITORY-DATA-IDENTIFICATION (§12.5). The schema has room for one PSI where §12.2 speaks
 * of several, so the element may repeat.
 */
public final class SharedData {
  public static final Node SCHEMA = XmlData.newSchema();
  public static final Leaf<String> PSI =
      SCHEMA.add(
          element("sharedRepositoryDataIdentification").required().repeated(),
          new Text("(?s).*\\S.*", "a URI"));

  private SharedData() {}

  public static XmlData of(List<String> identities) {
    return new XmlData(SCHEMA.blank().withParts(PSI, identities.stream().map(PSI::of).toList()));
  }

  /** The PSIs, also where one element lists several with white space between them. */
  public static List<String> in(XmlData document) {
    return document.root().values(PSI).stream()
        .flatMap(Pattern.compile("\\s+")::splitAsStream)
        .toList();
  }
}
