package io.shardhss.http.xcap;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.http.api.ServiceDataEditor;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.schema.Odb;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.xml.XmlData;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** One user's document, on top of its MMTEL-Services. Its methods block. */
record SimservsResource(ServiceDataEditor editor, PublicIdentity user) {
  private static final String NO_DOCUMENT =
      "the operator has stored no MMTEL-Services for this user";

  XcapDocument read() {
    return usage(served(editor.read(user, Indication.MMTEL_SERVICES))).document();
  }

  /** A PUT or a DELETE. One that meets another update is made again, conditions and all. */
  XcapResponse change(XcapRequest request, XcapUri uri) {
    XmlData odb = (XmlData) served(editor.read(user, Indication.ODB)).orElse(Odb.BLANK);
    if (odb.find(Odb.SERVICE_MANAGEMENT).orElse(false)) {
      throw new XcapException(403, "the operator has barred this user from changing its services");
    }
    AtomicReference<XcapResponse> response = new AtomicReference<>();
    served(
        editor.edit(
            user,
            Indication.MMTEL_SERVICES,
            Optional.empty(),
            stored -> {
              SimservsUsage usage = usage(stored);
              XcapDocument document = usage.document();
              boolean existed = document.has(uri.selector());
              apply(request, uri, document);
              XmlData changed = usage.with(document, odb);
              XcapDocument after = new SimservsUsage(changed).document();
              if (request.method().equals("PUT") && !after.has(uri.selector())) {
                throw XcapException.conflict(
                    "constraint-failure", "this user's document has no place for that");
              }
              response.set(XcapResponse.empty(existed ? 200 : 201).with("ETag", after.tag()));
              return Outcome.ok(changed);
            }));
    return requireNonNull(response.get());
  }

  private static void apply(XcapRequest request, XcapUri uri, XcapDocument document) {
    NodeSelector selector = uri.selector();
    if (!request.conditions().holdFor(Optional.of(document.tag()))) {
      throw new XcapException(412, "the document has changed; read it again");
    }
    if (request.method().equals("PUT")) {
      document.put(selector, request.xml(), uri.prefixes());
    } else if (selector.steps().size() <= 2 && document.has(selector)) {
      throw XcapException.conflict(
          "constraint-failure",
          "the document, its services and their attributes cannot be removed; set active to false");
    } else {
      document.delete(selector);
    }
  }

  private static SimservsUsage usage(Optional<Content> stored) {
    return new SimservsUsage(
        (XmlData) stored.orElseThrow(() -> new XcapException(404, NO_DOCUMENT)));
  }

  private static <T> T served(Outcome<T> outcome) {
    return outcome.fold(
        value -> value,
        refusal -> {
          throw switch (refusal.reason()) {
            case USER_UNKNOWN -> new XcapException(404, NO_DOCUMENT);
            case TOO_MUCH_DATA -> XcapException.conflict("constraint-failure", refusal.detail());
            case CONFLICT ->
                new XcapException(
                    500, "this user's service data is damaged; the operator must mend it");
            default ->
                new XcapException(
                    XcapResponse.later(503, "the document is being changed; try again"));
          };
        });
  }
}
