package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.value.Text;
import io.shardhss.servicedata.xml.Declaration;

/** The namespaces and simple types that the schemas share. */
final class Simservs {
  static final Text URI = Text.ANY;

  private Simservs() {}

  /** TS 24.623. */
  static Declaration simservs(String name) {
    return element(name).in("http://uri.etsi.org/ngn/params/xml/simservs/xcap", "");
  }

  /** RFC 4745. */
  static Declaration policy(String name) {
    return element(name).in("urn:ietf:params:xml:ns:common-policy", "cp");
  }

  /** OMA's additions to RFC 4745. */
  static Declaration oma(String name) {
    return element(name).in("urn:oma:xml:xdm:common-policy", "ocp");
  }
}
