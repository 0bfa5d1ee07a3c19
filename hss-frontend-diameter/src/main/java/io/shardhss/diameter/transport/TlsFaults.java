package io.shardhss.diameter.transport;

import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import io.shardhss.core.model.value.Checks;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Says why TLS has failed, in words that an operator can act on. "It" is the other end. */
public final class TlsFaults {
  private static final String ALERT = "Received fatal alert: ";
  private static final String UNTRUSTED = "its certificate is not from a trusted authority";

  private record Wording(Class<? extends Exception> cause, String words) {}

  /** The first that fits holds. */
  private static final List<Wording> WORDINGS =
      List.of(
          new Wording(NotSslRecordException.class, "it does not speak TLS"),
          new Wording(SslHandshakeTimeoutException.class, "it has not ended the handshake in time"),
          new Wording(CertificateExpiredException.class, "its certificate has expired"),
          new Wording(CertificateNotYetValidException.class, "its certificate is not valid yet"),
          new Wording(CertPathBuilderException.class, UNTRUSTED),
          new Wording(CertPathValidatorException.class, UNTRUSTED));

  private TlsFaults() {}

  /** Gives nothing for a failure that is not one of TLS. */
  public static Optional<String> explain(Throwable failure) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    return causes.stream()
        .filter(SSLException.class::isInstance)
        .findFirst()
        .map(
            fault ->
                WORDINGS.stream()
                    .filter(wording -> causes.stream().anyMatch(wording.cause()::isInstance))
                    .map(Wording::words)
                    .findFirst()
                    .orElseGet(() -> reword(String.valueOf(fault.getMessage()))));
  }

  /** The JDK tells these apart by their messages alone. */
  private static String reword(String message) {
    if (message.contains("Empty client certificate chain")) {
      return "it has shown no certificate, or has none from a trusted authority";
    }
    // Under TLS 1.3, OpenSSL refuses a certificate with two bytes of alert that are not encrypted.
    if (message.contains("AEAD cipher fragment (2)")) {
      return "it has broken off, and seems not to trust this side's certificate";
    }
    int alert = message.indexOf(ALERT);
    return alert < 0
        ? Checks.quote(message)
        : "it has refused this side with the alert " + message.substring(alert + ALERT.length());
  }
}
