package io.shardhss.server.config;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads certificates and keys from PEM files (RFC 7468). One file may hold both. */
final class PemFiles {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern BEGIN = Pattern.compile("-----BEGIN");
  private static final Pattern END = Pattern.compile("-----END [^-]*-----");

  private PemFiles() {}

  /** At least one. */
  static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> found = new ArrayList<>();
    try {
      for (byte[] block : blocks(file, "CERTIFICATE")) {
        found.add(
            (X509Certificate)
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(block)));
      }
    } catch (CertificateException garbled) {
      throw new InvalidValueException(file + " holds a damaged certificate");
    }
    Checks.require(!found.isEmpty(), file + " holds no certificate in PEM");
    return found;
  }

  /** The key of a certificate. With another, every handshake would fail, and at the far end. */
  static PrivateKey key(Path file, X509Certificate certificate, Path certificateFile) {
    List<byte[]> blocks = blocks(file, "PRIVATE KEY");
    Checks.require(
        !blocks.isEmpty(),
        "%1$s holds no unencrypted PKCS #8 key in PEM; openssl pkey -in %1$s converts other keys"
            .formatted(file));
    String mismatch =
        "The key in " + file + " does not belong to the first certificate in " + certificateFile;
    try {
      PublicKey shown = certificate.getPublicKey();
      PrivateKey key =
          KeyFactory.getInstance(shown.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(blocks.get(0)));
      Checks.require(arePair(key, shown), mismatch);
      return key;
    } catch (GeneralSecurityException ofAnotherKind) {
      throw new InvalidValueException(mismatch);
    }
  }

  private static boolean arePair(PrivateKey key, PublicKey shown) throws GeneralSecurityException {
    if (key instanceof RSAKey one && shown instanceof RSAKey other) {
      return one.getModulus().equals(other.getModulus());
    }
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "EC" -> "SHA256withECDSA";
              case "DSA" -> "SHA256withDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    signature.update(shown.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(shown);
    signature.update(shown.getEncoded());
    return signature.verify(signed);
  }

  static String text(Path file) {
    return TextFiles.read(file, MAX_BYTES);
  }

  private static List<byte[]> blocks(Path file, String label) {
    String text = text(file);
    Checks.require(
        BEGIN.matcher(text).results().count() <= END.matcher(text).results().count(),
        file + " is cut short");
    try {
      return Pattern.compile("-----BEGIN %1$s-----([^-]*)-----END %1$s-----".formatted(label))
          .matcher(text)
          .results()
          .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
          .toList();
    } catch (IllegalArgumentException garbled) {
      throw new InvalidValueException(file + " holds damaged base64");
    }
  }
}
