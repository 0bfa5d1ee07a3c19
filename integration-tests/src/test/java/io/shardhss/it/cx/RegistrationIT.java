package io.shardhss.it.cx;

import static io.shardhss.core.procedure.cx.ServerAssignmentType.AUTHENTICATION_FAILURE;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.NO_ASSIGNMENT;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.PGW_UPDATE;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.REGISTRATION;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.UNREGISTERED_USER;
import static io.shardhss.core.procedure.cx.ServerAssignmentType.USER_DEREGISTRATION;
import static io.shardhss.diameter.wire.Result.SUCCESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.diameter.cx.CxRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.SAXException;

/** UAR, SAR and LIR, by the steps of TS 29.228 §6.1. */
class RegistrationIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());
  private final ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
  private final CxRequests cx = cscf.cx();

  RegistrationIT() throws IOException {}

  @AfterEach
  void close() throws IOException {
    cscf.close();
  }

  @Test
  void aFirstRegistrationGetsTheCapabilitiesAndALaterOneTheNameThatAnAuthenticationStored()
      throws IOException {
    phone.edit(
        "'charging'",
        "'ims': {'mandatoryCapabilities': [4294967295], 'optionalCapabilities': [2],"
            + " 'preferredScscfs': ['sip:best']}, $0");
    Avps wanted =
        cscf.expect(Result.FIRST_REGISTRATION, authorize(phone.barred, 0))
            .one(Attribute.SERVER_CAPABILITIES)
            .group();
    assertThat(wanted.one(Attribute.MANDATORY_CAPABILITY).number()).isEqualTo(4294967295L);
    assertThat(wanted.one(Attribute.OPTIONAL_CAPABILITY).number()).isEqualTo(2);
    assertThat(name(wanted)).isEqualTo("sip:best");
    cscf.expect(Result.IDENTITY_NOT_REGISTERED, authorize(phone.sip, 1));

    cscf.expect(SUCCESS, cx.authenticate(phone.barred, phone.owner, SampleSim.AKA));
    assertThat(phone.state(phone.sip)).isEqualTo("AUTHENTICATION_PENDING");
    assertThat(name(cscf.expect(Result.SUBSEQUENT_REGISTRATION, authorize(phone.work, 0))))
        .isEqualTo(cx.serverName());
    assertThat(name(cscf.expect(SUCCESS, authorize(phone.sip, 1)))).isEqualTo(cx.serverName());
    assertThat(cscf.expect(SUCCESS, authorize(phone.sip, 2)).all(Attribute.SERVER_NAME)).isEmpty();
  }

  @Test
  void barringRoamingAndSuspensionRefuseInTheirOrderButNeverAnEmergency() throws IOException {
    phone.edit("-work@ims.test'", "$0, 'barred': true");
    phone.edit("'charging'", "'ims': {'visitedNetworks': ['friend.test'], 'suspended': true}, $0");
    cscf.expect(Result.AUTHORIZATION_REJECTED, cx.authorize(phone.work, phone.owner, "far.test"));
    cscf.expect(Result.ROAMING_NOT_ALLOWED, cx.authorize(phone.sip, phone.owner, "far.test"));
    cscf.expect(Result.AUTHORIZATION_REJECTED, cx.authorize(phone.sip, phone.owner, "friend.test"));
    Packet emergency = cx.authorize(phone.work, phone.owner, "far.test");
    emergency.avps().add(Attribute.UAR_FLAGS, 1);
    cscf.expect(Result.FIRST_REGISTRATION, emergency);
    phone.edit("'suspended': true", "'suspended': false");
    cscf.expect(Result.FIRST_REGISTRATION, cx.authorize(phone.sip, phone.owner, "\"Friend.test\""));
  }

  @Test
  void anEmptyUnknownOrForeignIdentityIsRefusedAndChangesNothing() throws IOException {
    SampleSim other = new SampleSim(node.api());
    List<BiFunction<String, String, Packet>> kinds =
        List.of(
            (uri, owner) -> cx.authorize(uri, owner, "ims.test"),
            (uri, owner) -> cx.authenticate(uri, owner, SampleSim.AKA),
            (uri, owner) -> cx.assign(REGISTRATION, uri, owner));
    for (BiFunction<String, String, Packet> kind : kinds) {
      for (Packet request :
          List.of(
              kind.apply("", phone.owner),
              kind.apply(phone.sip, ""),
              kind.apply("sip:nobody@ims.test", phone.owner),
              kind.apply(phone.sip, "nobody"))) {
        cscf.expect(Result.USER_UNKNOWN, request);
      }
      cscf.expect(Result.IDENTITIES_DONT_MATCH, kind.apply(phone.sip, other.owner));
    }
    assertThat(phone.history()).containsExactly("Created the subscriber");
  }

  @Test
  void anEmptyUserNameDeregistersNobody() throws IOException {
    cscf.expect(SUCCESS, cx.assign(REGISTRATION, phone.sip, phone.owner));
    cscf.expect(Result.USER_UNKNOWN, cx.assign(USER_DEREGISTRATION, phone.sip, ""));
    assertThat(phone.state(phone.sip)).isEqualTo("REGISTERED");
  }

  @Test
  void onlyACscfIsServed() throws IOException {
    try (ScriptedPeer mme = ScriptedPeer.peer(node, "mme");
        ScriptedPeer server = ScriptedPeer.server(node)) {
      for (ScriptedPeer other : List.of(mme, server)) {
        other.expect(
            Result.AUTHORIZATION_REJECTED,
            other.cx().authenticate(phone.sip, phone.owner, SampleSim.AKA));
      }
    }
  }

  @Test
  void aFailedFirstAuthenticationFreesTheUserAndAnotherServerCannotTakeARegisteredOne()
      throws IOException {
    cscf.expect(SUCCESS, cx.authenticate(phone.sip, phone.owner, SampleSim.AKA));
    cscf.expect(SUCCESS, cx.assign(AUTHENTICATION_FAILURE, phone.sip, phone.owner));
    cscf.expect(Result.FIRST_REGISTRATION, authorize(phone.sip, 0));
    cscf.expect(Result.IN_ASSIGNMENT_TYPE, cx.assign(PGW_UPDATE, phone.sip, phone.owner));
    cscf.expect(SUCCESS, cx.assign(REGISTRATION, phone.sip, phone.owner));
    try (ScriptedPeer other = ScriptedPeer.peer(node, "cscf")) {
      assertThat(
              name(
                  other.expect(
                      Result.IDENTITY_ALREADY_REGISTERED,
                      other.cx().assign(REGISTRATION, phone.sip, phone.owner))))
          .isEqualTo(cx.serverName());
      other.expect(Result.UNABLE_TO_COMPLY, other.cx().assign(NO_ASSIGNMENT, phone.sip, null));
    }
    Packet two = cx.assign(REGISTRATION, phone.sip, phone.owner);
    two.avps().add(Attribute.PUBLIC_IDENTITY, phone.work);
    cscf.expect(Result.AVP_OCCURS_TOO_MANY_TIMES, two).one(Attribute.FAILED_AVP);
    two.avps().add(Attribute.PUBLIC_IDENTITY, "sip:nobody@ims.test");
    cscf.expect(Result.USER_UNKNOWN, two);
  }

  @Test
  void aSharedIdentityStaysRegisteredUntilItsLastDeviceLeaves() throws IOException {
    String tablet = phone.name + "-tablet";
    phone.edit("\\[", "[{'id': '" + tablet + "'}, ");
    cscf.expect(SUCCESS, cx.assign(REGISTRATION, phone.sip, phone.owner));
    assertThat(
            cscf.expect(SUCCESS, cx.assign(REGISTRATION, phone.sip, tablet))
                .one(Attribute.ASSOCIATED_IDENTITIES)
                .group()
                .all(Attribute.USER_NAME))
        .map(AvpField::text)
        .containsExactly(tablet, phone.owner);
    cscf.expect(Result.MISSING_AVP, cx.assign(USER_DEREGISTRATION, phone.sip, null));
    cscf.expect(SUCCESS, cx.assign(USER_DEREGISTRATION, null, tablet));
    assertThat(phone.state(phone.sip)).isEqualTo("REGISTERED");
    cscf.expect(SUCCESS, cx.assign(USER_DEREGISTRATION, phone.sip, null));
    assertThat(phone.state(phone.sip)).isEqualTo("NOT_REGISTERED");
  }

  @Test
  void aCallFindsARegisteredUserAndOneWithServicesForWhenItIsNot() throws IOException {
    phone.criteria(
        "{'priority': 1, 'serverName': 'sip:as', 'trigger': {'points': [{'groups': [0], 'method':"
            + " 'INVITE'}, {'groups': [0], 'sessionCase': 0}]}}");
    cscf.expect(Result.IDENTITY_NOT_REGISTERED, cx.locate(phone.sip));
    Packet originating = cx.locate(phone.sip);
    originating.avps().add(Attribute.ORIGINATING_REQUEST, 0);
    cscf.expect(Result.UNREGISTERED_SERVICE, originating);
    phone.criteria("{'priority': 1, 'serverName': 'sip:voicemail', 'profilePartIndicator': 1}");
    cscf.expect(Result.UNREGISTERED_SERVICE, cx.locate(phone.sip));
    assertThat(
            cscf.expect(SUCCESS, cx.assign(UNREGISTERED_USER, phone.sip, null))
                .one(Attribute.USER_NAME)
                .text())
        .isEqualTo(phone.owner);
    assertThat(name(cscf.expect(SUCCESS, cx.locate("tel:+" + phone.msisdn))))
        .isEqualTo(cx.serverName());
  }

  @Test
  void aServiceIsRoutedToItsServerOrThroughItsWildcardAndNeverRegisters() throws IOException {
    String wildcard = "sip:" + phone.name + "-room!.*!@ims.test";
    String room = wildcard.replace("!.*!", "7");
    phone.criteria("{'priority': 1, 'serverName': 'sip:conference'}");
    phone.edit(
        "-work@ims.test'}",
        "-work@ims.test', 'type': 'service', 'serverName': 'sip:host'}, {'uri': '%s', 'type': 'service', 'serviceProfile': '%s'}"
            .formatted(wildcard, phone.name));
    assertThat(name(cscf.expect(SUCCESS, cx.locate(phone.work)))).isEqualTo("sip:host");
    cscf.expect(Result.USER_UNKNOWN, authorize(phone.work, 0));
    cscf.expect(Result.IN_ASSIGNMENT_TYPE, cx.assign(REGISTRATION, phone.work, phone.owner));
    assertThat(
            cscf.expect(Result.UNREGISTERED_SERVICE, cx.locate(room))
                .one(Attribute.WILDCARDED_PUBLIC_IDENTITY)
                .text())
        .isEqualTo(wildcard);
    assertThat(
            cscf.expect(SUCCESS, cx.assign(UNREGISTERED_USER, room, null))
                .one(Attribute.CX_USER_DATA)
                .text())
        .contains("<IdentityType>2</IdentityType><WildcardedPSI>" + wildcard);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CxDataType_Rel7", "CxDataType_Rel8", "CxData_Type_Rel18"})
  void theProfileHasItsSetWithTheDefaultIdentityFirstAndIsValid(String schema)
      throws IOException, SAXException {
    phone.criteria(
        "{'priority': 1, 'serverName': 'sip:as', 'defaultHandling': 1, 'serviceInfo': '<&>',"
            + " 'includeRegisterRequest': true, 'trigger': {'points': [{'groups': [0], 'method':"
            + " 'REGISTER', 'registrationType': [0]}]}}");

    Avps answer = cscf.expect(SUCCESS, cx.assign(REGISTRATION, phone.barred, phone.owner));
    String xml = answer.one(Attribute.CX_USER_DATA).text();
    assertThat(xml)
        .containsSubsequence(
            phone.owner,
            phone.sip,
            "tel:+" + phone.msisdn,
            "&lt;&amp;&gt;",
            "<BarringIndication>1",
            phone.barred)
        .doesNotContain(phone.work);
    assertThat(
            answer
                .one(Attribute.CHARGING_INFORMATION)
                .group()
                .one(Attribute.PRIMARY_EVENT_CHARGING_FUNCTION_NAME)
                .text())
        .isEqualTo("aaa://ocs1");
    Documents.validateBy("data/cx/" + schema + ".xsd", List.of(xml));
  }

  @Test
  void theProfileHasAUsersPriorities() throws IOException {
    phone.edit(
        "-work@ims.test'",
        "$0, 'servicePriorityLevel': 1, 'extendedPriorities': [{'namespace': 'wps', 'level':"
            + " '2'}]");
    assertThat(
            cscf.expect(SUCCESS, cx.assign(REGISTRATION, phone.work, phone.owner))
                .one(Attribute.CX_USER_DATA)
                .text())
        .contains(
            "<ServicePriorityLevel>1</ServicePriorityLevel><Extension><ExtendedPriority><PriorityNamespace>wps</PriorityNamespace><PriorityLevel>2<");
  }

  private Packet authorize(String uri, int type) {
    Packet request = cx.authorize(uri, phone.owner, "ims.test");
    request.avps().add(Attribute.USER_AUTHORIZATION_TYPE, type);
    return request;
  }

  private static String name(Avps avps) {
    return avps.one(Attribute.SERVER_NAME).text();
  }
}
