package io.shardhss.servicedata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.schema.SimservsDocument;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.xml.XmlData;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** Bytes worked out from the tables of TS 29.364 §6.4, and documents written from its schemas. */
final class Vectors {
  static final String MMTEL =
      hex(
          """
          0001 0090          ;   0 dataset 1, 144 bytes
          00000000 20804386  ;   4 authorized: bits 1, 2, 7, 8, 9, 14, 23, 29
          00000000 00000304  ;  12 activated: bits 2, 8, 9
          00000000 00000000  ;  20 reserved
          54 14 40 00        ;  28 01 01 01 00, 00 01 01 00, 01
          0000 0000 007c 0000 ; 32 CFU: empty, with the next offset
          0000 4910 007c 0009 ; 40 CFB: 01 00 10 01, 00 01; 9 bytes at 124
          001e 1080 0085 0008 ; 48 CFNR: 30 s; 00 01 00 00, 10 00; 8 bytes at 133
          0000 0000 008d 0000 ; 56 CFNRc
          0000 0000 008d 0000 ; 64 CFNL
          0000 1400 0000 0000 ; 72 CD: 00 01 01 00
          4000 0007 003c 0000 ; 80 01 00; 7 diversions; 60 s
          40000000           ;  88 CW: 01
          00000000 00000000  ;  92 ICB
          00000000 00000000  ; 100 OCB
          00000000 00000000 00000000 00000000 ; 108 reserved
          74656c3a2b31353535 ; 124 tel:+1555
          7369703ac3a94078   ; 133 sip:é@x
          000000             ; 141 padding
          """);

  static final String AOC =
      hex(
          """
          0002 000c
          14 18 00 6c ; types 00 01 01; obligations 00 01 10; formats 01 10 11
          000003d2    ; 978, the euro
          """);

  static final String PILOT =
      hex(
          """
          0003 0028
          a0000000           ; a member, single user, on demand
          000c 0002          ; two entries at 12
          001c 0005 00000000
          0021 0006 00000000
          7369703a61 74656c3a3132 00 ; sip:a tel:12
          """);

  static final String MEMBER =
      hex(
          """
          0004 0028
          00000000
          000c 0002
          001c 0005 80000000 ; active
          0021 0005 40000000 ; default
          7369703a67 7369703a68 0000 ; sip:g sip:h
          """);

  static final String SIMSERVS = "http://uri.etsi.org/ngn/params/xml/simservs/xcap";

  private Vectors() {}

  static String hex(String commented) {
    return commented.replaceAll(";.*|\\s", "");
  }

  /** The bytes with others from an offset on. */
  static String at(String hex, int offset, String others) {
    return hex.substring(0, 2 * offset) + others + hex.substring(2 * offset + others.length());
  }

  static BinaryData read(String hex) {
    return BinaryData.fromBytes(HexFormat.of().parseHex(hex));
  }

  static String write(Content data) {
    return HexFormat.of().formatHex(((BinaryData) data).bytes());
  }

  /** JSON with single quotes. */
  static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text.replace('\'', '"'));
    } catch (IOException wrong) {
      throw new UncheckedIOException(wrong);
    }
  }

  static String resource(String name) {
    try (InputStream in = Vectors.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static XmlData mmtel(String services) {
    return (XmlData)
        Indication.MMTEL_SERVICES.decode(
            "<MMTelServices xmlns='%s' xmlns:cp='urn:ietf:params:xml:ns:common-policy'>%s</MMTelServices>"
                .formatted(SIMSERVS, services));
  }

  /** Validates against schemas that others have written. */
  static void validate(String xml) throws IOException, SAXException {
    Path schema = Path.of("../../shared/data/sh/simservs/mmtel.xsd");
    assumeTrue(Files.exists(schema), "../shared/data/sh/simservs is missing");
    SchemaFactory.newDefaultInstance()
        .newSchema(schema.toFile())
        .newValidator()
        .validate(new StreamSource(new StringReader(xml)));
  }

  /** A document with these rules of diversion, in force. */
  static XmlData diversion(String rules) {
    return SimservsDocument.authorizing(
        (XmlData)
            Indication.decodeAny(
                "<simservs xmlns='%s' xmlns:cp='urn:ietf:params:xml:ns:common-policy'><communication-diversion active='true'><cp:ruleset>%s</cp:ruleset></communication-diversion></simservs>"
                    .formatted(SIMSERVS, rules)));
  }
}
