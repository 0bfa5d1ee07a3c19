package io.shardhss.http.xcap;

import io.shardhss.servicedata.xml.Markup;
import java.util.Map;
import java.util.function.Consumer;
import org.w3c.dom.Element;

/** A request is refused with this answer. */
final class XcapException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final String NAMESPACE = "urn:ietf:params:xml:ns:xcap-error";

  private final transient XcapResponse response;

  XcapException(int status, String sentence) {
    this(XcapResponse.text(status, sentence));
  }

  XcapException(XcapResponse response) {
    super(response.body(), null, false, false);
    this.response = response;
  }

  /** A conflict report (RFC 4825 §11). {@code kind} is the name of its element. */
  static XcapException conflict(String kind, String phrase) {
    return conflict(kind, phrase, error -> {});
  }

  static XcapException notUnique(String field, String phrase) {
    return conflict(
        "uniqueness-failure",
        phrase,
        error -> append(error, "exists").setAttribute("field", field));
  }

  static XcapException notAllowed(String methods) {
    return new XcapException(
        XcapResponse.text(405, "this resource takes " + methods).with("Allow", methods));
  }

  XcapResponse response() {
    return response;
  }

  private static XcapException conflict(String kind, String phrase, Consumer<Element> details) {
    Element report = Fragments.element("<xcap-error/>", Map.of("", NAMESPACE), kind);
    Element error = append(report, kind);
    error.setAttribute("phrase", Markup.cleaned(phrase));
    details.accept(error);
    return new XcapException(
        new XcapResponse(
            409,
            "application/xcap-error+xml",
            Fragments.DECLARATION + Fragments.print(report),
            Map.of()));
  }

  private static Element append(Element parent, String name) {
    return (Element) parent.appendChild(parent.getOwnerDocument().createElementNS(NAMESPACE, name));
  }
}
