package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.XmlWriter.element;
import static io.shardhss.diameter.xml.XmlWriter.escaped;
import static io.shardhss.diameter.xml.XmlWriter.leaf;
import static io.shardhss.diameter.xml.XmlWriter.leaves;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.profile.SecuritySettings;
import io.shardhss.diameter.wire.Framer;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the GBA user security settings (TS 29.109 Annex A). */
public final class GussXml {
  private static final String START =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?><guss"
          + " xmlns=\"urn:3gpp:gba:GBAGUSSSchema-R9:2010-02\"";

  /** Leaves room for the other AVPs of the answer. */
  private static final int MAX_DOCUMENT = Framer.MAX_MESSAGE - (8 << 10);

  private GussXml() {}

  public static byte[] of(PrivateIdentity owner, SecuritySettings settings) {
    byte[] document = text(owner, settings).getBytes(UTF_8);
    if (document.length > MAX_DOCUMENT) {
      throw new RejectedException(
          Result.UNABLE_TO_COMPLY,
          "the security settings are larger than "
              + MAX_DOCUMENT
              + " bytes; give their services lists of identities");
    }
    return document;
  }

  private static String text(PrivateIdentity owner, SecuritySettings settings) {
    return START
        + attribute("id", owner)
        + ">"
        + element(
            "bsfInfo",
            leaf("uiccType", settings.gbaU() ? "GBA_U" : "GBA")
                + leaf("lifeTime", settings.lifetime()))
        + element(
            "ussList", settings.services().stream().map(GussXml::of).collect(Collectors.joining()))
        + "</guss>";
  }

  private static String of(SecuritySettings.Service service) {
    return "<uss"
        + attribute("id", service.id())
        + attribute("type", service.type())
        + attribute("nafGroup", service.nafGroup())
        + ">"
        + element("uids", leaves("uid", service.identities()))
        + element("flags", leaves("flag", service.flags()))
        + (service.keyChoice() == null
            ? ""
            : element("Extension", leaf("keyChoice", word(service.keyChoice()))))
        + "</uss>";
  }

  private static String word(SecuritySettings.KeyChoice choice) {
    return switch (choice) {
      case ME -> "ME-based-key";
      case UICC -> "UICC-based-key";
      case ME_UICC -> "ME-UICC-based-keys";
    };
  }

  private static String attribute(String name, @Nullable Object value) {
    return value == null ? "" : " " + name + "=\"" + escaped(value.toString()) + "\"";
  }
}
