package io.shardhss.server.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.xml.XmlText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a small text file, as an editor on any system has saved it. */
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path file, int maxBytes) {
    byte[] bytes = bytes(file, maxBytes);
    Charset charset = XmlText.byFirstBytes(bytes).orElse(UTF_8);
    try {
      return charset
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes))
          .toString()
          .replaceFirst("^\uFEFF", "")
          .replaceAll("\r\n?", "\n");
    } catch (CharacterCodingException wrong) {
      throw new InvalidValueException(file + " is not text in " + charset + "; save it as UTF-8");
    }
  }

  /** {@code -} is standard input. */
  public static byte[] bytes(Path file, int maxBytes) {
    try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      Checks.require(bytes.length <= maxBytes, file + " is larger than " + maxBytes + " bytes");
      return bytes;
    } catch (IOException failure) {
      throw new InvalidValueException(file + " cannot be read: " + reason(failure));
    }
  }

  /** The JDK names only the file in some of its messages. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "it does not exist";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return failure instanceof AccessDeniedException
        ? "permission is denied"
        : String.valueOf(failure.getMessage());
  }
}
