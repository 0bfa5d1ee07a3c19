package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.schema.Simservs.URI;
import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.xml.Declaration;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A list of identities: the members of an IMS user group, or the groups of a member (§9.4). */
public record Groups(Node schema, Node entry, Leaf<String> identity) {
  /** IMS-GROUP. */
  public static final Groups MEMBERS =
      declare("Group", element("GroupMember").as("members"), "GroupMemberIdentity");

  /** IMS-GROUP-MEMBER. */
  public static final Groups MEMBERSHIPS =
      declare("GroupsMembership", element("GroupMembership").as("groups"), "GroupIdentity");

  private static Groups declare(String root, Declaration item, String name) {
    Node schema = XmlData.newSchema();
    Node entry = schema.add(element(root).required()).add(item.repeated());
    return new Groups(schema, entry, entry.add(element(name).as("identity").required(), URI));
  }

  public XmlData blank() {
    return new XmlData(schema.blank());
  }

  public List<String> in(XmlData document) {
    return document.root().parts(entry).stream()
        .flatMap(part -> part.values(identity).stream())
        .toList();
  }

  /** A copy that lists these identities. Those that stay keep their extensions. */
  public XmlData set(XmlData document, List<String> identities) {
    Map<String, Part> old = new HashMap<>();
    document.root().parts(entry).forEach(part -> old.put(part.values(identity).get(0), part));
    List<Part> entries =
        identities.stream()
            .map(uri -> old.getOrDefault(uri, entry.blank().with(identity, uri)))
            .toList();
    return document.edit(root -> root.withParts(entry, entries));
  }
}
