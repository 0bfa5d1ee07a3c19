package io.shardhss.it.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.LocalNode;
import java.io.IOException;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real peers need beyond the specifications. */
class PeerHabitsIT {
  private final LocalNode node = TestBed.node();
  private final SampleSim phone = new SampleSim(node.api());

  @Test
  void eachPeerIsSpokenToInTheRealmThatItAddresses() throws IOException {
    String host = TestBed.unique("mme") + "." + TestBed.SECOND_REALM;
    phone.put("/v1/peers/" + host, "{'role': 'mme'}");
    try (ScriptedPeer mme = new ScriptedPeer(node.diameter(), host);
        ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf")) {
      Packet cer = mme.cer(CommandCode.S6A);
      cer.avps().set(Attribute.ORIGIN_REALM, TestBed.SECOND_REALM);
      assertThat(realm(mme.expect(Result.SUCCESS, cer))).isEqualTo(TestBed.SECOND_REALM);

      Packet ulr = mme.s6a().attach(phone.imsi, S6aRequests.MME);
      ulr.avps().set(Attribute.DESTINATION_REALM, "other.test");
      mme.expect(Result.REALM_NOT_SERVED, ulr);
      ulr.avps().set(Attribute.DESTINATION_REALM, TestBed.SECOND_REALM.toUpperCase(Locale.ROOT));
      assertThat(realm(mme.expect(Result.SUCCESS, ulr))).isEqualTo(TestBed.SECOND_REALM);
      assertThat(
              realm(
                  cscf.expect(
                      Result.SUCCESS,
                      cscf.cx().assign(ServerAssignmentType.REGISTRATION, phone.sip, phone.owner))))
          .isEqualTo("ims.test");

      node.api().delete(phone.path);
      assertThat(realm(mme.serve(CommandCode.CANCEL_LOCATION))).isEqualTo(TestBed.SECOND_REALM);
      assertThat(realm(cscf.serve(CommandCode.REGISTRATION_TERMINATION))).isEqualTo("ims.test");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"freeDiameter", "CDiameterPeer"})
  void aStackIsSentNoMessageThatWouldEndItsConnection(String product) throws IOException {
    String host = TestBed.unique("as") + ".ims.test";
    ScriptedPeer.admit(node, host);
    try (ScriptedPeer small = new ScriptedPeer(node.diameter(), host);
        ScriptedPeer writer = ScriptedPeer.server(node)) {
      Packet cer = small.cer(CommandCode.SH);
      cer.avps().set(Attribute.PRODUCT_NAME, product);
      small.expect(Result.SUCCESS, cer);
      writer.update(phone.sip, 0, "small");
      small.watch(phone.sip);

      writer.update(phone.sip, 1, "x".repeat(65_400));
      assertThat(
              small
                  .expect(Result.UNABLE_TO_COMPLY, small.pull(phone.sip))
                  .one(Attribute.ERROR_MESSAGE)
                  .text())
          .contains("maxMessageSize is 65535");
      phone.awaitTold();
      assertThat(small.hasRequest()).isFalse();
      assertThat(node.api().get("/v1/refusals").json().findParents("command"))
          .anySatisfy(
              entry ->
                  assertThat(entry.toString())
                      .contains("Sh-Notif", host, "Message size", "maxMessageSize"));

      phone.put(
          "/v1/application-servers/" + host,
          "{'permissions': {'pull': [0]}, 'maxMessageSize': 100000}");
      small.expect(Result.SUCCESS, small.pull(phone.sip));
    }
  }

  @Test
  void aSipUriWithUserPhoneStandsForItsNumber() throws IOException {
    String uri = "sip:+" + phone.msisdn + "@ims.test";
    try (ScriptedPeer cscf = ScriptedPeer.peer(node, "cscf");
        ScriptedPeer server = ScriptedPeer.server(node)) {
      cscf.expect(
          Result.SUCCESS,
          cscf.cx().assign(ServerAssignmentType.REGISTRATION, phone.sip, phone.owner));
      cscf.expect(Result.USER_UNKNOWN, cscf.cx().locate(uri));
      cscf.expect(Result.SUCCESS, cscf.cx().locate(uri + ";user=phone"));
      server.update(uri + ";user=phone", 0, "<a/>");
      server.update(phone.sip, 1, "<b/>");

      phone.edit("sip:\\w+-work@ims.test'", uri + "', 'type': 'shared-data'");
      cscf.expect(Result.USER_UNKNOWN, cscf.cx().locate(uri + ";user=phone"));
    }
  }

  @Test
  void aPeerWhoseAddressIsNoLongerAllowedIsInvitedBack() throws IOException {
    try (ScriptedPeer mme = ScriptedPeer.peer(node, "mme")) {
      phone.put(
          "/v1/peers/" + mme.origin().host(), "{'role': 'mme', 'allowedAddresses': ['192.0.2.1']}");
      assertThat(mme.reply(Result.SUCCESS).packet().avps().one(Attribute.DISCONNECT_CAUSE).number())
          .isZero();
    }
  }

  private static String realm(Avps message) {
    return message.one(Attribute.ORIGIN_REALM).text();
  }
}
