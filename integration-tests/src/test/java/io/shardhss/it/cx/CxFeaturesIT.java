package io.shardhss.it.cx;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.authentication.Digest;
import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.FeatureLists;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.xml.sax.SAXException;

/** The features of TS 29.229 table 7.1.1, new passwords, emergencies, and OpenSIPS. */
class CxFeaturesIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
  private final CxRequests cx = cscf.cx();

  CxFeaturesIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    cscf.close();
  }

  @Test
  void aSharedSetIsNamedToAServerWithTheFeatureAndSpelledOutForAnyOther()
      throws IOException, SAXException {
    String set = "/v1/shared-ifc-sets/" + phone.msisdn;
    phone.put(set, "{'filterCriteria': [{'priority': 5, 'serverName': 'sip:shared'}]}");
    phone.put(
        "/v1/service-profiles/" + phone.name,
        "{'filterCriteria': [{'priority': 1, 'serverName': 'sip:own'}], 'sharedIfcSets': ["
            + phone.msisdn
            + "]}");

    Avps answer = cscf.expect(Result.SUCCESS, assign(ServerAssignmentType.REGISTRATION, 0b11));
    String named = answer.one(Attribute.CX_USER_DATA).text();
    assertThat(named)
        .contains("sip:own", "<SharedIFCSetID>" + phone.msisdn, "<AliasIdentityGroupID>main<")
        .doesNotContain("sip:shared");
    assertThat(
            answer.one(Attribute.SUPPORTED_FEATURES).group().one(Attribute.FEATURE_LIST).number())
        .isEqualTo(0b1111);
    Documents.validateBy("data/cx/CxData_Type_Rel18.xsd", List.of(named));
    assertThat(
            cscf.expect(Result.SUCCESS, assign(ServerAssignmentType.RE_REGISTRATION, 0))
                .one(Attribute.CX_USER_DATA)
                .text())
        .contains("sip:own", "sip:shared")
        .doesNotContain("SharedIFCSetID", "Alias");

    phone.put(set, "{'filterCriteria': [{'priority': 5, 'serverName': 'sip:edited'}]}");
    assertThat(cscf.serve(CommandCode.PUSH_PROFILE).one(Attribute.CX_USER_DATA).text())
        .contains("sip:edited");
    assertThat(
            node.api()
                .send(
                    "PUT",
                    set,
                    "{\"filterCriteria\": [{\"priority\": 1, \"serverName\": \"sip:x\"}]}")
                .status())
        .isEqualTo(409);
    assertThat(node.api().delete(set).status()).isEqualTo(409);
  }

  @Test
  void aRestartedServerGetsBackTheBytesThatItStored() throws IOException {
    Avps contacts =
        new Avps()
            .add(Attribute.USER_NAME, phone.owner)
            .add(Attribute.RESTORATION_INFO, new Avps().add(Attribute.CLASS, "contact"));
    Packet registration = assign(ServerAssignmentType.REGISTRATION, 0b100);
    registration.avps().add(Attribute.SCSCF_RESTORATION_INFO, contacts);
    cscf.expect(Result.SUCCESS, registration);

    Avps answer =
        cscf.expect(
            Result.IN_ASSIGNMENT_TYPE, assign(ServerAssignmentType.UNREGISTERED_USER, 0b100));

    assertThat(answer.one(Attribute.SCSCF_RESTORATION_INFO).bytes()).isEqualTo(contacts.encode());
    assertThat(answer.one(Attribute.USER_NAME).text()).isEqualTo(phone.owner);
  }

  @Test
  void aFailedPcscfBecomesAnIdr() throws IOException {
    Packet report = assign(ServerAssignmentType.ADMINISTRATIVE_DEREGISTRATION, 0b1000);
    report.avps().add(Attribute.SAR_FLAGS, 1);
    cscf.expect(Result.SERVING_NODE_FEATURE_UNSUPPORTED, report);
    try (ScriptedPeer mme = ScriptedPeer.peer(node, "mme")) {
      mme.expect(Result.SUCCESS, mme.s6a().attach(phone.imsi, S6aRequests.MME, 32 + 16));
      cscf.expect(Result.SUCCESS, report);
      assertThat(mme.serve(CommandCode.INSERT_SUBSCRIBER_DATA).one(Attribute.IDR_FLAGS).number())
          .isEqualTo(1 << 8);
    }
  }

  @Test
  void aNewPasswordIsPushedAsItsHash() throws IOException {
    cscf.expect(Result.SUCCESS, cx.authenticate(phone.sip, phone.owner, "SIP Digest"));
    cscf.expect(Result.SUCCESS, assign(ServerAssignmentType.REGISTRATION, 0));

    phone.edit("'secret'", "'newer'");

    assertThat(
            cscf.serve(CommandCode.PUSH_PROFILE)
                .one(Attribute.SIP_AUTH_DATA_ITEM)
                .group()
                .one(Attribute.SIP_DIGEST_AUTHENTICATE)
                .group()
                .one(Attribute.DIGEST_HA1)
                .text())
        .isEqualTo(Digest.ha1(phone.owner, "ims.test", "newer"));
  }

  @Test
  void anEmergencyRegistrationSurvivesADeregistration() throws IOException {
    cscf.expect(Result.SUCCESS, assign(ServerAssignmentType.REGISTRATION, 0));
    node.api().send("POST", phone.path + "/deregistration", "");

    cscf.serve(
        CommandCode.REGISTRATION_TERMINATION,
        Result.UNABLE_TO_COMPLY,
        answer ->
            answer.add(
                Attribute.IDENTITY_WITH_EMERGENCY_REGISTRATION,
                new Avps()
                    .add(Attribute.USER_NAME, phone.owner)
                    .add(Attribute.PUBLIC_IDENTITY, phone.sip)));
    phone.awaitTold();

    assertThat(phone.state(phone.sip)).isEqualTo("REGISTERED_UNREG_SERVICES");
    assertThat(cscf.expect(Result.SUCCESS, cx.locate(phone.sip)).one(Attribute.SERVER_NAME).text())
        .isEqualTo(cx.serverName());
  }

  @Test
  void openSipsResynchronisesWithItsRealmAsItsNameAndTheAutsBesideTheItem() throws IOException {
    long card = 1L << 44;
    Packet request = cx.authenticate(phone.sip, phone.owner, SampleSim.AKA);
    request.avps().set(Attribute.SERVER_NAME, "ims.test");
    cscf.expect(Result.SUCCESS, request);
    assertThat(
            cscf.expect(Result.FIRST_REGISTRATION, cx.authorize(phone.sip, phone.owner, "ims.test"))
                .all(Attribute.SERVER_NAME))
        .isEmpty();

    request.avps().add(Attribute.SIP_AUTHORIZATION, phone.card.resynchronisation(card));
    byte[] challenge =
        cscf.expect(Result.SUCCESS, request)
            .one(Attribute.SIP_AUTH_DATA_ITEM)
            .group()
            .one(Attribute.SIP_AUTHENTICATE)
            .bytes();

    assertThat(phone.card.check(challenge).orElseThrow().sqn()).isGreaterThan(card);
  }

  @Test
  void aSubscriberWithoutChargingGetsThatOfTheSettings() throws IOException {
    phone.edit("(?s),\\s*'charging'.*", "}");

    assertThat(
            cscf.expect(Result.SUCCESS, assign(ServerAssignmentType.REGISTRATION, 0))
                .one(Attribute.CHARGING_INFORMATION)
                .group()
                .one(Attribute.PRIMARY_CHARGING_COLLECTION_FUNCTION_NAME)
                .text())
        .isEqualTo("aaa://usual");
  }

  @Test
  void aSubscriberWithoutCapabilitiesGetsThoseOfTheSettings() throws IOException {
    assertThat(
            cscf.expect(Result.FIRST_REGISTRATION, cx.authorize(phone.sip, phone.owner, "ims.test"))
                .one(Attribute.SERVER_CAPABILITIES)
                .group()
                .one(Attribute.OPTIONAL_CAPABILITY)
                .number())
        .isEqualTo(7);
  }

  private Packet assign(ServerAssignmentType type, long features) {
    Packet request = cx.assign(type, phone.sip, phone.owner);
    new FeatureLists(features).offer(request.avps(), true);
    return request;
  }
}
