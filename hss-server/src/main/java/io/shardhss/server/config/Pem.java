package io.shardhss.server.config;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;

/** Makes a TLS context from PEM files, and refuses those with which no handshake could succeed. */
public final class Pem {
  /** What one side shows: a certificate, followed by those of its chain, and its key. */
  public record Own(Path certificate, Path key) {}

  /** The contents of {@link Own}. */
  record Chain(List<X509Certificate> certificates, PrivateKey key) {
    static Chain read(Own files) {
      List<X509Certificate> chain = PemFiles.certificates(files.certificate());
      requireCurrent(chain.get(0), files.certificate());
      return new Chain(chain, PemFiles.key(files.key(), chain.get(0), files.certificate()));
    }
  }

  private Pem() {}

  /**
   * From the files that a group of settings names. A running node reloads them when they change.
   */
  static SSLContext context(Values values, String group) {
    Optional<Path> authority =
        values.exists(group + ".ca-file")
            ? values.optional(group + ".ca-file", Path::of)
            : Optional.empty();
    Optional<Path> certificate = values.optional(group + ".certificate-file", Path::of);
    Optional<Path> key = values.optional(group + ".key-file", Path::of);
    Checks.require(
        certificate.isPresent() == key.isPresent(),
        group + " needs both certificate-file and key-file");
    try {
      TlsFiles files =
          new TlsFiles(group, authority, certificate.map(file -> new Own(file, key.orElseThrow())));
      values.tlsReload().add(files);
      return files.context();
    } catch (InvalidValueException wrong) {
      throw new InvalidValueException(
          "The files of " + group + " are wrong: " + wrong.getMessage());
    }
  }

  /** Without an authority the JDK's are trusted, and without a certificate none is shown. */
  public static SSLContext context(Optional<Path> authority, Optional<Own> own) {
    return build(authority.map(PemFiles::certificates), own.map(Chain::read));
  }

  static SSLContext build(Optional<List<X509Certificate>> trusted, Optional<Chain> shown) {
    SslContextBuilder builder = SslContextBuilder.forClient().sslProvider(SslProvider.JDK);
    trusted.ifPresent(builder::trustManager);
    shown.ifPresent(chain -> builder.keyManager(chain.key(), chain.certificates()));
    try {
      return ((JdkSslContext) builder.build()).context();
    } catch (SSLException wrong) {
      throw new InvalidValueException(
          "The certificates cannot be used: "
              + Optional.ofNullable(wrong.getCause()).orElse(wrong).getMessage());
    }
  }

  /** For a group that needs all three files or none. */
  static Optional<SSLContext> mutual(Values values, String group) {
    long given =
        Stream.of("ca-file", "certificate-file", "key-file")
            .filter(file -> values.optional(group + "." + file).isPresent())
            .count();
    Checks.require(given % 3 == 0, group + " needs ca-file, certificate-file and key-file");
    return given == 0 ? Optional.empty() : Optional.of(context(values, group));
  }

  /** For a client that trusts one authority. */
  public static SSLContext trusting(Path authority) {
    return context(Optional.of(authority), Optional.empty());
  }

  private static void requireCurrent(X509Certificate certificate, Path file) {
    try {
      certificate.checkValidity();
    } catch (CertificateExpiredException late) {
      throw new InvalidValueException(
          "The certificate in " + file + " expired at " + certificate.getNotAfter().toInstant());
    } catch (CertificateNotYetValidException early) {
      throw new InvalidValueException(
          "The certificate in "
              + file
              + " is not valid before "
              + certificate.getNotBefore().toInstant());
    }
  }

  /** For a server, whose TLS is on once its certificate or its key is named. */
  static Optional<SSLContext> ifGiven(Values values, String name) {
    return values
        .optional(name + ".certificate-file")
        .or(() -> values.optional(name + ".key-file"))
        .map(given -> context(values, name));
  }
}
