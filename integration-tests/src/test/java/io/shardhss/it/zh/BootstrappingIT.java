package io.shardhss.it.zh;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.authentication.Digest;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.it.fixture.Tshark;
import io.shardhss.load.generator.Usim;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Zh. Wireshark's decoder reads all that the BSF gets. */
class BootstrappingIT {
  private static final String SETTINGS =
      "'gba': {'gbaU': true, 'lifetime': 3600, 'services': [{'type': 1, 'id': 'a&b', 'nafGroup':"
          + " '<A>', 'flags': [1, 2], 'keyChoice': 'me-uicc', 'identities': ['x<y']}]}";

  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private ScriptedPeer bsf;

  @BeforeEach
  void connect() throws IOException {
    bsf = ScriptedPeer.peer(node, "bsf");
  }

  @AfterEach
  void decode() throws IOException {
    bsf.close();
    if (TestBed.isInstalled("tshark")) {
      assertThat(Tshark.decode(bsf.received())).allMatch(row -> row.matches("[0-9]+\t[01]"));
    }
  }

  @Test
  void aPrivateIdentityOrAPublicOneOrANumberGetsOneVectorAndRegistersNothing() throws IOException {
    phone.edit("\\{'uri': 'tel:[^}]*},", "");
    List<Long> numbers = new ArrayList<>();
    for (Packet request :
        List.of(
            bsf.zh().bootstrap(phone.owner),
            bsf.zh().bootstrap(Attribute.PUBLIC_IDENTITY, phone.sip),
            bsf.zh().bootstrap(Attribute.PUBLIC_IDENTITY, "tel:+" + phone.msisdn))) {
      Avps answer = bsf.expect(Result.SUCCESS, request);
      assertThat(answer.one(Attribute.USER_NAME).text()).isEqualTo(phone.owner);
      assertThat(answer.all(Attribute.PUBLIC_IDENTITY))
          .hasSameSizeAs(request.avps().all(Attribute.PUBLIC_IDENTITY));
      assertThat(accept(answer).amf()).isEqualTo("0000");
      numbers.add(accept(answer).sqn());
    }

    assertThat(numbers).isSorted().doesNotHaveDuplicates();
    assertThat(phone.state(phone.sip)).isEqualTo("NOT_REGISTERED");
  }

  @Test
  void theSettingsAreTheUsualOnesOrThoseProvisionedAndOutlastARowOfCsv() throws IOException {
    assertThat(settings())
        .contains(
            "id=\"" + phone.owner + "\"",
            "<uss id=\"2\" type=\"2\"><uids><uid>" + phone.sip + "</uid>")
        .doesNotContain(phone.barred);

    phone.edit(",\\s*\\{'uri': 'sip:\\w+-work[^}]*}", "");
    phone.edit("\\{'uri': 'sip:\\w+-temp[^}]*},", "");
    phone.add(SETTINGS);
    node.api().put(phone.path, node.api().get(phone.path).body());
    TestBed.hss(
        node,
        0,
        "import",
        Files.writeString(
                TestBed.folder("rows").resolve("rows.csv"), "id,amf\n" + phone.name + ",8001\n")
            .toString());

    assertThat(settings())
        .endsWith(
            "<bsfInfo><uiccType>GBA_U</uiccType><lifeTime>3600</lifeTime></bsfInfo><ussList><uss"
                + " id=\"a&amp;b\" type=\"1\" nafGroup=\"&lt;A&gt;\">"
                + "<uids><uid>x&lt;y</uid></uids><flags><flag>1</flag><flag>2</flag></flags><Extension><keyChoice>ME-UICC-based-keys</keyChoice></Extension></uss></ussList></guss>");
  }

  @Test
  void theSettingsAreValidByTheSchemaOfAnnexA() throws IOException {
    String annex =
        Files.readString(TestBed.shared("specs/ts29109-rel18-zh.txt")).replace('\u00a0', ' ');
    String schema =
        annex
                .substring(annex.indexOf("<xs:schema "), annex.indexOf("</xs:schema>"))
                .replaceFirst("<xs:import [^>]*>", "")
            + "</xs:schema>";
    String usual = settings();
    phone.add(SETTINGS);

    assertThat(List.of(usual, settings()))
        .allSatisfy(
            xml ->
                SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                    .newSchema(new StreamSource(new StringReader(schema)))
                    .newValidator()
                    .validate(new StreamSource(new StringReader(xml))));
  }

  @Test
  void sipDigestGetsTheHashOfThePassword() throws IOException {
    Avps item =
        bsf.expect(Result.SUCCESS, with("SIP Digest", new Avps()))
            .one(Attribute.SIP_AUTH_DATA_ITEM)
            .group();

    assertThat(item.one(Attribute.SIP_DIGEST_AUTHENTICATE).group().one(Attribute.DIGEST_HA1).text())
        .isEqualTo(Digest.hash(phone.owner + ":ims.test:secret"));
  }

  @Test
  void aCardIsResynchronisedOnlyByATrueAuts() throws IOException {
    long ahead = 1L << 40;
    byte[] wrong = phone.card.resynchronisation(ahead);
    wrong[wrong.length - 1] ^= 1;

    bsf.expect(
        Result.UNABLE_TO_COMPLY,
        with(SampleSim.AKA, new Avps().add(Attribute.SIP_AUTHORIZATION, wrong)));
    assertThat(accept(bsf.expect(Result.SUCCESS, bsf.zh().bootstrap(phone.owner))).sqn())
        .isLessThan(ahead);
    assertThat(
            accept(
                    bsf.expect(
                        Result.SUCCESS,
                        with(
                            SampleSim.AKA,
                            new Avps()
                                .add(
                                    Attribute.SIP_AUTHORIZATION,
                                    phone.card.resynchronisation(ahead)))))
                .sqn())
        .isGreaterThan(ahead);
  }

  @Test
  void eachBadRequestGetsItsError() throws IOException {
    bsf.expect(Result.IDENTITY_UNKNOWN, bsf.zh().bootstrap("nobody@ims.test"));
    bsf.expect(Result.IDENTITY_UNKNOWN, bsf.zh().bootstrap(Attribute.PUBLIC_IDENTITY, "tel:+1999"));
    bsf.expect(Result.AUTH_SCHEME_NOT_SUPPORTED, with("Digest-AKAv1-MD5-2G-GBA", new Avps()));
    bsf.expect(Result.UNABLE_TO_COMPLY, with("NASS-Bundled", new Avps()));
    bsf.expect(Result.MISSING_AVP, bsf.zh().bootstrap(Attribute.SERVER_NAME, "sip:nobody"));
    bsf.expect(
        Result.AUTHORIZATION_REJECTED,
        bsf.cx().authenticate(phone.sip, phone.owner, SampleSim.AKA));

    phone.edit("'privateIdentities': \\[", "$0{'id': 'tablet." + phone.owner + "'}, ");
    bsf.expect(
        Result.OPERATION_NOT_ALLOWED, bsf.zh().bootstrap(Attribute.PUBLIC_IDENTITY, phone.sip));
    bsf.expect(Result.UNABLE_TO_COMPLY, bsf.zh().bootstrap("tablet." + phone.owner));
  }

  private String settings() throws IOException {
    return bsf.expect(Result.SUCCESS, bsf.zh().bootstrap(phone.owner))
        .one(Attribute.GBA_USER_SEC_SETTINGS)
        .text();
  }

  private Packet with(String scheme, Avps item) {
    Packet request = bsf.zh().bootstrap(phone.owner);
    request
        .avps()
        .add(Attribute.SIP_AUTH_DATA_ITEM, item.add(Attribute.SIP_AUTHENTICATION_SCHEME, scheme));
    return request;
  }

  private Usim.Accepted accept(Avps answer) {
    return phone
        .card
        .check(
            answer
                .one(Attribute.SIP_AUTH_DATA_ITEM)
                .group()
                .one(Attribute.SIP_AUTHENTICATE)
                .bytes())
        .orElseThrow();
  }
}
