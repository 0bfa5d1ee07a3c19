package io.shardhss.it.dh;

import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.procedure.cx.ServerAssignmentType;
import io.shardhss.diameter.peer.Addresses;
import io.shardhss.diameter.s6a.S6aRequests;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.AvpField;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.SampleSim;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A real SLF and a real proxy in front of the shared node. Nothing listens for {@code dead}. */
class DhIT {
  private static final String REAL = "hss.ims.test";

  private final LocalNode hss = TestBed.node();

  @Test
  void anSlfNamesTheHssInOrderByTheBestFittingRowAndTheClientFollows() throws IOException {
    try (LocalNode slf = agent("redirect", "slf.ims.test");
        ScriptedPeer server = ScriptedPeer.server(slf)) {
      Map.of(
              "15550000-15559999",
              "dead",
              "+15550100-+15550199",
              REAL,
              "15550142",
              "dead " + REAL,
              "sip:room!.*!@ims.test",
              REAL,
              "device@m2m.test",
              "dead")
          .forEach((users, servers) -> map(slf, users, servers));
      String dead =
          "aaa://dead:"
              + slf.api()
                  .get("/v1/peers/dead")
                  .json()
                  .get("address")
                  .asText()
                  .replace("127.0.0.1:", "")
              + ";transport=tcp";
      String real = "aaa://" + REAL + ":" + hss.diameter().getPort() + ";transport=tcp";
      assertThat(redirects(server, "tel:+1-555-0142")).containsExactly(dead, real);
      assertThat(redirects(server, "15550143")).containsExactly(real);
      assertThat(redirects(server, "tel:+15550200")).containsExactly(dead);
      assertThat(redirects(server, "sip:room7@IMS.test;lr")).containsExactly(real);
      assertThat(redirects(server, "device@m2m.test")).containsExactly(dead);
      assertThat(server.ask(server.pull("tel:+155501000")).result()).isEqualTo(Result.USER_UNKNOWN);
      goesByTheUserWhereItsWildcardHasNoRow(server);

      assertThat(slf.api().delete("/v1/dh/15550100-15550199").status()).isEqualTo(204);
      assertThat(redirects(server, "15550143")).containsExactly(dead);
      assertThat(slf.api().get("/v1/dh?limit=3").json().findValuesAsText("users"))
          .containsExactly("15550000-15559999", "device@m2m.test", "sip:room!.*!@ims.test");
      assertThat(slf.api().send("PUT", "/v1/dh/2-1", "{\"hss\": [\"dead\"]}").body())
          .contains("the lower one first");
      assertThat(slf.api().send("PUT", "/v1/dh/1", "{\"hss\": [\"stranger\"]}").body())
          .contains("no peer with the role hss");

      leadsACscf(slf, real);
      leadsAnMme(slf, real);
      leadsAnAaaServerAndABsf(slf, real);

      map(slf, "*", "dead " + REAL);
      String host = server.origin().host().name();
      ScriptedPeer.admit(hss, host);
      Program client =
          TestBed.hss(
              Map.of(),
              "sh",
              "update",
              hss.api().provision(TestBed.unique("user")),
              "svc",
              "<a/>",
              "--hss",
              Addresses.local(slf.diameter()),
              "--origin-host",
              host,
              "--resolve",
              "dead=127.0.0.1",
              "--resolve",
              REAL + "=127.0.0.1");
      assertThat(client.awaitExit()).as(client.output()).isZero();
      assertThat(client.output())
          .contains("Redirected to " + REAL, "svc, sequence number 0: stored");
    }
  }

  @Test
  void aProxyForwardsInOrderPastAnHssThatIsDownAndBringsNotificationsBack() throws IOException {
    hss.api().put("/v1/peers/proxy.ims.test", "{\"role\": \"relay\"}");
    try (LocalNode proxy = agent("proxy", "proxy.ims.test");
        ScriptedPeer server = ScriptedPeer.server(proxy);
        ScriptedPeer other = ScriptedPeer.server(hss)) {
      ScriptedPeer.admit(hss, server.origin().host().name());
      String user = hss.api().provision(TestBed.unique("user"));
      map(proxy, user, "dead " + REAL);
      proxy.program().awaitOutput(REAL + " has connected");

      server.pipeline(
          IntStream.range(0, 30).mapToObj(sequence -> server.change(user, sequence, "v")).toList());
      assertThat(Stream.generate(server::nextAnswer).limit(30))
          .allSatisfy(
              answer -> {
                assertThat(answer.result()).isEqualTo(Result.SUCCESS);
                assertThat(answer.packet().avps().one(Attribute.ORIGIN_HOST).text())
                    .isEqualTo(REAL);
              });
      server.watch(user);
      other.update(user, 30, "news");
      assertThat(server.reply(Result.TOO_BUSY).packet().avps().one(Attribute.ROUTE_RECORD).text())
          .isEqualTo(REAL);
      assertThat(server.reply(Result.SUCCESS).repositoryData().orElseThrow().data().content())
          .isEqualTo("news");

      assertThat(server.ask(server.pull("sip:nobody@ims.test")).result())
          .isEqualTo(Result.USER_UNKNOWN);
      proxy.api().put("/v1/peers/cscf", "{\"role\": \"cscf\"}");
      try (ScriptedPeer cscf = new ScriptedPeer(proxy.diameter(), "cscf").greet()) {
        assertThat(cscf.ask(cscf.pull(user)).result()).isEqualTo(Result.AUTHORIZATION_REJECTED);
        hss.api().put("/v1/peers/cscf", "{\"role\": \"cscf\"}");
        cscf.expect(
            Result.SUCCESS,
            cscf.cx().assign(ServerAssignmentType.REGISTRATION, user, user.substring(4)));
        hss.api()
            .send(
                "POST",
                "/v1/subscribers/" + user.replaceAll("sip:|@.*", "") + "/deregistration",
                "");
        assertThat(
                cscf.serve(CommandCode.REGISTRATION_TERMINATION)
                    .one(Attribute.PUBLIC_IDENTITY)
                    .text())
            .isEqualTo(user);
      }
      carriesAnMme(proxy);
      carriesAnAaaServer(proxy);
      map(proxy, user, "dead");
      assertThat(server.ask(server.pull(user)).result()).isEqualTo(Result.UNABLE_TO_DELIVER);
    } finally {
      hss.api().delete("/v1/peers/proxy.ims.test");
    }
  }

  private static void leadsACscf(LocalNode slf, String real) throws IOException {
    try (ScriptedPeer cscf = ScriptedPeer.peer(slf, "cscf")) {
      assertThat(
              cscf.expect(Result.REDIRECT_INDICATION, cscf.cx().locate("sip:room7@ims.test"))
                  .one(Attribute.REDIRECT_HOST)
                  .text())
          .isEqualTo(real);
      cscf.expect(Result.USER_UNKNOWN, cscf.cx().locate("sip:nobody@ims.test"));
    }
  }

  private static void leadsAnMme(LocalNode slf, String real) throws IOException {
    map(slf, "imsi:00101", "dead");
    map(slf, "imsi:001017", REAL);
    try (ScriptedPeer mme = ScriptedPeer.peer(slf, "mme")) {
      assertThat(
              mme.expect(Result.REDIRECT_INDICATION, mme.s6a().vectors("001017000000001", 1))
                  .one(Attribute.REDIRECT_HOST)
                  .text())
          .isEqualTo(real);
      mme.expect(Result.USER_UNKNOWN, mme.s6a().vectors("001027000000001", 1));
    }
  }

  private static void leadsAnAaaServerAndABsf(LocalNode slf, String real) throws IOException {
    try (ScriptedPeer aaa = ScriptedPeer.peer(slf, "aaa");
        ScriptedPeer bsf = ScriptedPeer.peer(slf, "bsf")) {
      assertThat(
              List.of(
                  aaa.expect(Result.REDIRECT_INDICATION, aaa.swx().vectors("001017000000001", 1)),
                  bsf.expect(
                      Result.REDIRECT_INDICATION, bsf.zh().bootstrap("001017000000001@ims.test")),
                  bsf.expect(
                      Result.REDIRECT_INDICATION,
                      bsf.zh().bootstrap(Attribute.PUBLIC_IDENTITY, "sip:room7@ims.test"))))
          .allMatch(answer -> answer.one(Attribute.REDIRECT_HOST).text().equals(real));
      bsf.expect(Result.IDENTITY_UNKNOWN, bsf.zh().bootstrap("nobody@ims.test"));
    }
  }

  private void carriesAnAaaServer(LocalNode proxy) throws IOException {
    SampleSim phone = new SampleSim(hss.api());
    phone.add("'non3gppAccess': true");
    map(proxy, "imsi:" + phone.imsi, REAL);
    try (ScriptedPeer aaa = ScriptedPeer.peer(proxy, "aaa")) {
      phone.put("/v1/peers/" + aaa.origin().host(), "{'role': 'aaa'}");
      aaa.expect(Result.SUCCESS, aaa.swx().vectors(phone.imsi, 1));
      hss.api().delete(phone.path);
      aaa.serve(CommandCode.SWX_REGISTRATION_TERMINATION);
    }
  }

  private void carriesAnMme(LocalNode proxy) throws IOException {
    SampleSim phone = new SampleSim(hss.api());
    map(proxy, "imsi:" + phone.imsi, REAL);
    try (ScriptedPeer mme = ScriptedPeer.peer(proxy, "mme")) {
      phone.put("/v1/peers/" + mme.origin().host(), "{'role': 'mme'}");
      mme.expect(Result.SUCCESS, mme.s6a().attach(phone.imsi, S6aRequests.MME));
      hss.api().send("POST", "/v1/s6a/reset", "{\"peers\": [\"" + mme.origin().host() + "\"]}");
      mme.serve(CommandCode.RESET);
      hss.api().delete(phone.path);
      mme.serve(CommandCode.CANCEL_LOCATION);
    }
  }

  private static void goesByTheUserWhereItsWildcardHasNoRow(ScriptedPeer server)
      throws IOException {
    Packet wildcarded = server.pull("tel:+15550200");
    wildcarded.avps().add(Attribute.WILDCARDED_IMPU, "tel:+1555!.*!");
    assertThat(server.ask(wildcarded).packet().avps().all(Attribute.REDIRECT_HOST)).hasSize(1);
  }

  private LocalNode agent(String mode, String name) {
    LocalNode agent =
        TestBed.node(TestBed.unique(mode), List.of("--dh", mode, "--origin-host", name), Map.of())
            .launch()
            .awaitReady();
    Map.of(REAL, hss.diameter().getPort(), "dead", FreePorts.next())
        .forEach(
            (host, port) ->
                agent
                    .api()
                    .put(
                        "/v1/peers/" + host,
                        "{\"role\": \"hss\", \"address\": \"127.0.0.1:" + port + "\"}"));
    return agent;
  }

  private static void map(LocalNode agent, String users, String servers) {
    agent
        .api()
        .put(
            "/v1/dh/" + Api.segment(users),
            "{\"hss\": [\"" + servers.replace(" ", "\", \"") + "\"]}");
  }

  private static List<String> redirects(ScriptedPeer server, String user) throws IOException {
    ShMessage answer = server.ask(server.pull(user));
    assertThat(answer.result()).isEqualTo(Result.REDIRECT_INDICATION);
    assertThat(answer.packet().isError()).isTrue();
    return answer.packet().avps().all(Attribute.REDIRECT_HOST).stream()
        .map(AvpField::text)
        .toList();
  }
}
