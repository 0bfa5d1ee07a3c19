package io.shardhss.servicedata.schema;

import io.shardhss.servicedata.xml.Declaration;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.Part;
import io.shardhss.servicedata.xml.XmlData;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The document {@code simservs} of TS 24.623, which phones read and write. It holds the user's
 * parts of MMTEL-Services, without the operator's.
 */
public final class SimservsDocument {
  public static final Node SCHEMA = XmlData.newSchema();

  private static final Node ROOT = SCHEMA.add(Simservs.simservs("simservs").required());

  private static final List<Offered> SERVICES =
      List.of(
          offer("oip", MmtelServices.OIP),
          offer("oir", MmtelServices.OIR),
          offer("tip", MmtelServices.TIP),
          offer("tir", MmtelServices.TIR),
          offer("cdiv", MmtelServices.CDIV),
          offer("cw", MmtelServices.CW),
          offer("icb", new MmtelServices.Both(MmtelServices.ICB_USER, MmtelServices.ICB_OPERATOR)),
          offer("ocb", new MmtelServices.Both(MmtelServices.OCB_USER, MmtelServices.OCB_OPERATOR)),
          offer(
              "faDefault",
              new MmtelServices.Both(MmtelServices.FA_DEFAULT, MmtelServices.FA_AS_MEMBER)),
          offer(
              "faSpecific",
              new MmtelServices.Both(MmtelServices.FA_SPECIFIC, MmtelServices.FA_AS_MEMBER)));

  private static final Map<MmtelServices.User, Node> RULES =
      Map.of(
          MmtelServices.CDIV.user(),
          MmtelServices.DIVERSION_RULES,
          MmtelServices.ICB_USER,
          MmtelServices.INCOMING_RULES,
          MmtelServices.OCB_USER,
          MmtelServices.OUTGOING_RULES);

  /** A service's place in this document, and its parts in MMTEL-Services. */
  private record Offered(Node place, MmtelServices.User user, MmtelServices.Operator operator) {
    boolean isAuthorizedIn(Part services) {
      return services.find(operator.authorized()).orElse(false);
    }

    /** Phones look for the attribute {@code active}, and put single rules into a rule set. */
    List<Part> spelledOut(List<Part> parts) {
      Node rules = RULES.get(user);
      return parts.stream()
          .map(part -> part.with(user.active(), part.find(user.active()).orElseThrow()))
          .map(part -> rules == null || part.has(rules) ? part : part.with(rules).without(rules))
          .toList();
    }

    boolean isChangedBy(Part document, Part services) {
      return document.has(place)
          && !spelledOut(document.parts(place)).equals(spelledOut(services.parts(user.node())));
    }
  }

  private SimservsDocument() {}

  /** The user's parts of the services that are authorized in MMTEL-Services. */
  public static XmlData of(XmlData services) {
    Part document = SCHEMA.blank();
    for (Offered one : SERVICES) {
      if (one.isAuthorizedIn(services.root())) {
        document =
            document.withParts(one.place, one.spelledOut(services.root().parts(one.user.node())));
      }
    }
    return new XmlData(document);
  }

  /** The names of the services that a document would change, although they are not authorized. */
  public static List<String> unauthorized(XmlData document, XmlData services) {
    return changed(document, services)
        .filter(one -> !one.isAuthorizedIn(services.root()))
        .map(one -> one.place.toString())
        .toList();
  }

  /** MMTEL-Services with the user's parts that a document has. All other parts stay. */
  public static XmlData into(XmlData services, XmlData document) {
    Part root = services.root();
    for (Offered one : changed(document, services).toList()) {
      root = root.withParts(one.user.node(), document.root().parts(one.place));
    }
    return new XmlData(root);
  }

  /** New MMTEL-Services, in which the services of a document are authorized, and no others. */
  public static XmlData authorizing(XmlData document) {
    Part root = MmtelServices.BLANK.root();
    for (Offered one : SERVICES) {
      if (document.root().has(one.place)) {
        root =
            root.withParts(one.user.node(), document.root().parts(one.place))
                .with(one.operator.authorized(), true);
      }
    }
    return new XmlData(MmtelServices.withBufferTimer(root));
  }

  private static Stream<Offered> changed(XmlData document, XmlData services) {
    return SERVICES.stream().filter(one -> one.isChangedBy(document.root(), services.root()));
  }

  private static Offered offer(String key, MmtelServices.Both parts) {
    Node user = parts.user().node();
    return new Offered(
        ROOT.add(Declaration.element(user.toString()).as(key).like(user)),
        parts.user(),
        parts.operator());
  }
}
