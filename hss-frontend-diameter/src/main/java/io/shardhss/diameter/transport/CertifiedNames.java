package io.shardhss.diameter.transport;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.value.Checks;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The DNS names among a certificate's subject alternative names. Its common name does not count,
 * since that is free text. Nor does a wildcard match, since one key would then stand for every
 * server of a domain, with the permissions of all.
 */
public record CertifiedNames(List<String> names) {
  /** The tag of a dNSName (RFC 5280 §4.2.1.6). */
  private static final Integer DNS_NAME = 2;

  public static CertifiedNames of(X509Certificate certificate) {
    try {
      return new CertifiedNames(
          Optional.ofNullable(certificate.getSubjectAlternativeNames()).stream()
              .flatMap(Collection::stream)
              .filter(name -> DNS_NAME.equals(name.get(0)))
              .map(name -> (String) name.get(1))
              .toList());
    } catch (CertificateParsingException garbled) {
      return new CertifiedNames(List.of());
    }
  }

  /** Why the certificate is not the host's, if it is not. */
  public Optional<String> objection(HostName host) {
    if (names.stream().anyMatch(host.name()::equalsIgnoreCase)) {
      return Optional.empty();
    }
    return Optional.of(
        "the certificate lacks the subjectAltName DNS:"
            + host
            + (names.isEmpty() ? "" : ", and is for " + Checks.quote(String.join(", ", names))));
  }
}
