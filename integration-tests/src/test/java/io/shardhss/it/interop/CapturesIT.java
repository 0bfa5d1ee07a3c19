package io.shardhss.it.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.model.authentication.AlgorithmSet;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The requests in captures of Kamailio and Open5GS, sent as they are but for their realm, against
 * the answers there.
 */
class CapturesIT {
  private static final HexFormat HEX = HexFormat.of();
  private static final String DOMAIN = "ims.mnc001.mcc001.3gppnetwork.org";
  private static final String SCSCF = "sip:scscf." + DOMAIN + ":6060";

  /** That of Open5GS's published test subscriber. */
  private static final String OPC = "e8ed289deba952e4283b54e88e6183ca";

  private final LocalNode node = TestBed.node();
  private final Usim card = new Usim(OPC);

  @Test
  void kamailiosRegistrationsAndItsLocationQueryAreAnsweredAlike() throws IOException {
    Map.of("001011234567893", "tel:0198765432100", "001011234567895", "tel:0598765432100")
        .forEach(
            (imsi, number) ->
                put(
                    "/v1/subscribers/" + imsi,
                    """
                    {'privateIdentities': [{'id': '%1$s', 'aka': {'k': '%3$s', 'opc': '%4$s'}}],
                     'publicIdentities': [{'uri': 'sip:%1$s', 'implicitSet': 'a', 'barred': true}, {'uri': '%2$s', 'implicitSet': 'a'}],
                     'charging': {'primaryOffline': 'aaa://cdf'}, 'ims': {'optionalCapabilities': [1], 'preferredScscfs': ['%5$s']}}
                    """
                        .formatted(imsi + "@" + DOMAIN, number, Usim.K, OPC, SCSCF)));
    put(
        "/v1/identities/tel%3A0198765432100/registration",
        "{'privateIdentity': '001011234567893@%s', 'state': 'AUTHENTICATION_PENDING', 'scscf': '%s'}"
            .formatted(DOMAIN, SCSCF));
    List<Packet> captured =
        Stream.of("cx-register-1.pcap", "cx-register-2.pcap", "cx-lir.pcap")
            .flatMap(name -> Tshark.read(name).stream())
            .toList();
    assertThat(captured).hasSize(14);
    try (ScriptedPeer icscf = ScriptedPeer.peer(node, "cscf", "icscf." + DOMAIN);
        ScriptedPeer scscf = ScriptedPeer.peer(node, "cscf", "scscf." + DOMAIN)) {
      for (int i = 0; i < captured.size(); i += 2) {
        Packet request = captured.get(i);
        Avps theirs = captured.get(i + 1).avps();
        Avps ours =
            replay(
                request.avps().one(Attribute.ORIGIN_HOST).text().startsWith("i") ? icscf : scscf,
                request,
                theirs);
        Stream.of(
                Attribute.SERVER_NAME,
                Attribute.SERVER_CAPABILITIES,
                Attribute.USER_NAME,
                Attribute.PUBLIC_IDENTITY,
                Attribute.SIP_NUMBER_AUTH_ITEMS)
            .forEach(name -> assertThat(hex(ours, name)).isEqualTo(hex(theirs, name)));
        Stream.of(
                Attribute.CX_USER_DATA,
                Attribute.CHARGING_INFORMATION,
                Attribute.SIP_AUTH_DATA_ITEM)
            .forEach(name -> assertThat(ours.all(name)).hasSameSizeAs(theirs.all(name)));
        ours.find(Attribute.SIP_AUTH_DATA_ITEM)
            .map(AvpField::group)
            .ifPresent(
                item -> {
                  assertThat(item.one(Attribute.SIP_AUTHENTICATION_SCHEME).text())
                      .isEqualTo(SampleSim.AKA);
                  assertThat(card.check(item.one(Attribute.SIP_AUTHENTICATE).bytes())).isPresent();
                });
      }
    }
  }

  @Test
  void open5gssAttachesAreAnsweredAlikeAndItsKasmeAndAutsAreReproduced() throws IOException {
    String rates = "'ambr': {'uplink': 1024000000, 'downlink': 1024000000}";
    put("/v1/apns/internet", "{'qci': 9, 'preemptible': false, %s}".formatted(rates));
    put(
        "/v1/subscribers/open5gs",
        """
        {'privateIdentities': [{'id': 'open5gs', 'imsi': '901707364000060', 'aka': {'k': '%s', 'opc': '%s'},
           'networkAccess': 'packet', 'apns': ['internet'], 'forbiddenAccess': ['non-3gpp-handover'], %s}],
         'publicIdentities': [{'uri': 'sip:open5gs@ims.test'}]}
        """
            .formatted(Usim.K, OPC, rates));
    List<Packet> captured = Tshark.read("s6a-attach.pcap");
    assertThat(captured).hasSize(46);
    assertThat(sqnAfterCheckingTheKeys(captured.get(1).avps())).isEqualTo(0x40);
    byte[] resync =
        captured
            .get(12)
            .avps()
            .one(Attribute.REQUESTED_EUTRAN_AUTHENTICATION_INFO)
            .group()
            .one(Attribute.RE_SYNCHRONIZATION_INFO)
            .bytes();
    assertThat(
            AlgorithmSet.of(new Credentials(Usim.K, OPC, null, null))
                .resynchronise(Arrays.copyOf(resync, 16), Arrays.copyOfRange(resync, 16, 30)))
        .contains(0x11223344L);

    List<Long> numbers = new ArrayList<>(List.of(0x11223344L));
    try (ScriptedPeer mme = ScriptedPeer.peer(node, "mme", "mme.localdomain")) {
      for (int i = 0; i < captured.size(); i += 2) {
        Avps theirs = captured.get(i + 1).avps();
        Avps ours = replay(mme, captured.get(i), theirs);
        assertThat(hex(ours, Attribute.ULA_FLAGS)).isEqualTo(hex(theirs, Attribute.ULA_FLAGS));
        assertThat(subscription(ours)).isEqualTo(subscription(theirs));
        theirs
            .find(Attribute.AUTHENTICATION_INFO)
            .ifPresent(any -> numbers.add(sqnAfterCheckingTheKeys(ours)));
      }
      assertThat(mme.hasRequest()).isFalse();
    }
    assertThat(numbers).hasSize(13).isSorted().doesNotHaveDuplicates();
  }

  private long sqnAfterCheckingTheKeys(Avps answer) {
    Avps vector =
        answer.one(Attribute.AUTHENTICATION_INFO).group().one(Attribute.E_UTRAN_VECTOR).group();
    Usim.Accepted accepted =
        card.check(HEX.parseHex(hex(vector, Attribute.RAND) + hex(vector, Attribute.AUTN)))
            .orElseThrow();
    assertThat(hex(vector, Attribute.XRES)).isEqualTo(accepted.vector().xres());
    assertThat(hex(vector, Attribute.KASME)).isEqualTo(accepted.vector().kasme(new Plmn("90170")));
    return accepted.sqn();
  }

  /** All but the numbers of the contexts, which are each HSS's own. */
  private static List<String> subscription(Avps answer) {
    return answer.all(Attribute.SUBSCRIPTION_DATA).stream()
        .map(AvpField::group)
        .flatMap(
            data -> {
              Avps apn =
                  data.one(Attribute.APN_CONFIGURATION_PROFILE)
                      .group()
                      .one(Attribute.APN_CONFIGURATION)
                      .group();
              return Stream.concat(
                  Stream.of(
                          Attribute.SUBSCRIBER_STATUS,
                          Attribute.MSISDN,
                          Attribute.NETWORK_ACCESS_MODE,
                          Attribute.ACCESS_RESTRICTION_DATA,
                          Attribute.AMBR)
                      .map(name -> hex(data, name)),
                  Stream.of(HEX.formatHex(apn.remove(Attribute.CONTEXT_IDENTIFIER).encode())));
            })
        .toList();
  }

  private static Avps replay(ScriptedPeer peer, Packet request, Avps theirs) throws IOException {
    request.avps().set(Attribute.DESTINATION_REALM, ScriptedPeer.REALM.name());
    return peer.expect(Result.in(theirs), request);
  }

  private static String hex(Avps avps, Attribute name) {
    return avps.find(name).map(field -> HEX.formatHex(field.bytes())).orElse("");
  }

  private void put(String path, String body) {
    node.api().put(path, body.replace('\'', '"'));
  }
}
