package io.shardhss.server.config;

import io.shardhss.core.model.value.InvalidValueException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The PEM files of one group of settings, and a TLS context that follows their changes. */
public final class TlsFiles {
  private static final Logger LOG = LoggerFactory.getLogger(TlsFiles.class);

  private final String group;
  private final Optional<Path> authority;
  private final Optional<Pem.Own> own;
  private volatile Loaded inUse;
  private volatile @Nullable String refusal;
  private List<String> lastSeen;

  private record Loaded(
      List<String> texts,
      SSLContext context,
      Optional<Instant> certificateExpiry,
      Optional<Instant> authorityExpiry) {
    @Override
    public String toString() {
      return "Loaded[secret]";
    }
  }

  TlsFiles(String group, Optional<Path> authority, Optional<Pem.Own> own) {
    this.group = group;
    this.authority = authority;
    this.own = own;
    lastSeen = texts();
    inUse = load(lastSeen);
  }

  /** Such as {@code http.tls}. */
  public String group() {
    return group;
  }

  SSLContext context() {
    return ReplaceableContext.of(() -> inUse.context());
  }

  /** When the first certificate of the chain that is in use expires. */
  public Optional<Instant> certificateExpiry() {
    return inUse.certificateExpiry();
  }

  /** When the last of the trusted authorities expires. */
  public Optional<Instant> authorityExpiry() {
    return inUse.authorityExpiry();
  }

  /** Why the files are not in use as they are now. */
  public Optional<String> refusal() {
    return Optional.ofNullable(refusal);
  }

  /**
   * Takes up changed files once two checks in a row have found them the same, because whoever
   * writes them may not have finished. It compares their text, and so follows any link.
   */
  synchronized void check() {
    List<String> texts = texts();
    boolean settled = texts.equals(lastSeen);
    lastSeen = texts;
    if (texts.equals(inUse.texts())) {
      refusal = null;
    } else if (settled) {
      reload(texts);
    }
  }

  private void reload(List<String> texts) {
    try {
      Loaded fresh = load(texts);
      if (texts.equals(texts())) {
        inUse = fresh;
        refusal = null;
        LOG.info(
            "The new files of {} are in use{}.",
            group,
            fresh.certificateExpiry().map(time -> ", with a certificate until " + time).orElse(""));
      }
    } catch (RuntimeException wrong) {
      String why = Objects.requireNonNullElse(wrong.getMessage(), wrong.toString());
      if (!why.equals(refusal)) {
        LOG.warn("The new files of {} are wrong, so the old ones stay in use: {}.", group, why);
      }
      refusal = why;
    }
  }

  private Loaded load(List<String> texts) {
    Optional<List<X509Certificate>> trusted = authority.map(PemFiles::certificates);
    Optional<Pem.Chain> chain = own.map(Pem.Chain::read);
    return new Loaded(
        texts,
        Pem.build(trusted, chain),
        chain.flatMap(shown -> expiries(shown.certificates()).min(Comparator.naturalOrder())),
        trusted.flatMap(all -> expiries(all).max(Comparator.naturalOrder())));
  }

  private static Stream<Instant> expiries(List<X509Certificate> certificates) {
    return certificates.stream().map(certificate -> certificate.getNotAfter().toInstant());
  }

  private List<String> texts() {
    return Stream.concat(
            authority.stream(),
            own.stream().flatMap(files -> Stream.of(files.certificate(), files.key())))
        .map(TlsFiles::text)
        .toList();
  }

  /** Empty for a pipe, which can be read only once, and for a file that loading will refuse. */
  private static String text(Path file) {
    try {
      return Files.isRegularFile(file) ? PemFiles.text(file) : "";
    } catch (InvalidValueException unreadable) {
      return "";
    }
  }
}
