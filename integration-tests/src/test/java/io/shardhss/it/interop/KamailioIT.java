package io.shardhss.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.diameter.wire.Result;
import io.shardhss.it.fixture.Documents;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SIPp registers through Kamailio's I-CSCF and S-CSCF, with the files in deploy/kamailio. */
class KamailioIT {
  private static final Path FILES = Path.of("..", "deploy", "kamailio");
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final Pattern SETTING = Pattern.compile("\\b(3868|4060|6060|[is]cscf\\.ims)\\b");
  private static final Pattern STATUS = Pattern.compile("(?m)^SIP/2.0 ([2-6]\\d\\d)");
  private static final List<String> ACCEPTED = List.of("401", "200");
  private static final List<String> REFUSED = List.of("401", "403");
  private static final String PASSWORD = "secret";

  /** Those in register.xml. */
  private static final String KEYS =
      """
      , "aka": {"k": "fec86ba6eb707ed08905757b1bb44b8f", "op": "dbc59adcb6f9a0ef735477b7fadf8374", "amf": "8000"}\
      """;

  private final LocalNode node = TestBed.node();
  private final Api api = node.api();
  private final String user = TestBed.unique("phone");
  private final String uri = "sip:" + user + "@ims.test";
  private final Path folder = TestBed.folder("kamailio");
  private final int icscfPort = FreePorts.next();
  private final int scscfPort = FreePorts.next();
  private final int phonePort = FreePorts.next();
  private final List<Program> daemons = new ArrayList<>();

  /** The SIP messages of one run of SIPp. */
  private record Exchange(String messages) {
    List<String> statuses() {
      return STATUS.matcher(messages).results().map(match -> match.group(1)).distinct().toList();
    }

    /** SIPp 3.6 cuts RES at a zero octet, and so fails one challenge in 32. */
    boolean failedAka() {
      return statuses().equals(REFUSED) && messages.contains("algorithm=AKAv1-MD5");
    }
  }

  @BeforeAll
  static void requireKamailio() {
    assumeTrue(
        TestBed.isInstalled("kamailio") && TestBed.isInstalled("sipp"),
        "Kamailio or SIPp is not installed");
    assumeTrue(
        hasModule("ims_icscf") && hasModule("presence"),
        "Kamailio's IMS or presence modules are not installed");
  }

  @AfterEach
  void stopKamailio() {
    daemons.forEach(Program::close);
    api.delete("/v1/peers/" + host("icscf"));
    api.delete("/v1/peers/" + host("scscf"));
  }

  @ParameterizedTest
  @CsvSource({
    "AKAv1-MD5, true, AKAv1-MD5",
    "3GPP-Digest, true, MD5",
    "MD5, true, MD5",
    "HSS-Selected, true, AKAv1-MD5",
    "HSS-Selected, false, MD5"
  })
  void aWatcherIsToldOfRegistrationAndDeregistration(
      String algorithm, boolean hasKeys, String challenge) throws IOException {
    provision(hasKeys);
    startKamailio(algorithm);
    try (ScriptedPeer watcher = watcher()) {
      Exchange exchange = register(PASSWORD, 600);
      assertThat(exchange.statuses()).as(exchange.messages()).isEqualTo(ACCEPTED);
      assertThat(exchange.messages())
          .contains("algorithm=" + challenge, "P-Associated-URI: <" + uri + ">", ">;expires=");
      assertTold(watcher, 1);
      assertThat(registration("scscf")).isEqualTo("sip:127.0.0.1:" + scscfPort);

      assertThat(register(PASSWORD, 0).statuses()).isEqualTo(ACCEPTED);
      assertTold(watcher, 0);
    }
  }

  /** Kamailio does not report the failure to the HSS, so the authentication stays pending. */
  @Test
  void aWrongPasswordIsRefusedAndRegistersNobody() throws IOException {
    provision(false);
    startKamailio("3GPP-Digest");
    assertThat(register("wrong", 600).statuses()).isEqualTo(REFUSED);
    assertThat(registration("state")).isEqualTo("AUTHENTICATION_PENDING");
  }

  @Test
  void kamailioAnswersTheOperatorsDeregistration() throws IOException {
    provision(false);
    startKamailio("3GPP-Digest");
    try (ScriptedPeer watcher = watcher()) {
      assertThat(register(PASSWORD, 600).statuses()).isEqualTo(ACCEPTED);
      assertTold(watcher, 1);
      double before = confirmedTerminations();

      Api.Answer answer = api.send("POST", "/v1/subscribers/" + user + "/deregistration", "");
      assertThat(answer.json().path("ended").asInt()).as(answer.body()).isOne();
      assertTold(watcher, 0);
      await().atMost(TIMEOUT).until(() -> confirmedTerminations() > before);
    }
  }

  private void provision(boolean hasKeys) {
    api.put(
        "/v1/subscribers/" + user,
        """
        {"privateIdentities": [{"id": "%s@ims.test", "password": "%s"%s}], "publicIdentities": [{"uri": "%s"}]}\
        """
            .formatted(user, PASSWORD, hasKeys ? KEYS : "", uri));
  }

  private void startKamailio(String algorithm) throws IOException {
    start("icscf");
    start("scscf", "-A", "ALGORITHM=\"" + algorithm + "\"");
    await()
        .atMost(TIMEOUT)
        .until(
            () ->
                !daemons.stream().allMatch(Program::isRunning)
                    || (hasConnected("icscf") && hasConnected("scscf")));
    daemons.forEach(daemon -> assertThat(daemon.isRunning()).as(daemon.output()).isTrue());
  }

  private void start(String role, String... options) throws IOException {
    api.put("/v1/peers/" + host(role), "{\"role\": \"cscf\"}");
    List<String> command = new ArrayList<>(List.of("kamailio", "-f", role + ".cfg", "-DD", "-E"));
    command.addAll(List.of(options));
    daemons.add(new Program(copyFiles(folder.resolve(role)), command, Map.of()).start());
  }

  /** Only the ports and the Diameter identities differ from what a user runs. */
  private Path copyFiles(Path target) throws IOException {
    Map<String, Object> settings =
        Map.of(
            "3868",
            node.diameter().getPort(),
            "4060",
            icscfPort,
            "6060",
            scscfPort,
            "icscf.ims",
            "icscf." + user + ".ims",
            "scscf.ims",
            "scscf." + user + ".ims");
    try (Stream<Path> files = Files.walk(FILES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(FILES.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.writeString(
            copy,
            SETTING
                .matcher(Files.readString(file))
                .replaceAll(match -> String.valueOf(settings.get(match.group()))));
      }
    }
    return target;
  }

  private String host(String role) {
    return role + "." + user + ".ims.test";
  }

  private boolean hasConnected(String role) {
    return node.program().output().contains(host(role) + " has connected");
  }

  private Exchange register(String password, int expires) {
    Exchange exchange = onceServed(password, expires);
    for (int retry = 0; retry < 4 && exchange.failedAka(); retry++) {
      exchange = onceServed(password, expires);
    }
    return exchange;
  }

  /** A CSCF says 480 until it has read the CEA. */
  private Exchange onceServed(String password, int expires) {
    return await()
        .atMost(TIMEOUT)
        .until(() -> sipp(password, expires), exchange -> !exchange.statuses().contains("480"));
  }

  private Exchange sipp(String password, int expires) throws IOException {
    Path phone = copyFiles(folder.resolve(TestBed.unique("sipp")));
    String command =
        """
        sipp 127.0.0.1:%d -sf register.xml -i 127.0.0.1 -ci 127.0.0.1 -p %d -m 1 \
        -s %s -au %3$s@ims.test -ap %s -key expires %d -nostdin -timeout 20 -timeout_error \
        -default_behaviors abortunexp -trace_msg -message_file messages.log\
        """
            .formatted(icscfPort, phonePort, user, password, expires);
    try (Program sipp = new Program(phone, List.of(command.split(" ")), Map.of())) {
      assertThat(sipp.start().awaitExit()).as(sipp.output()).isIn(0, 1);
    }
    return new Exchange(Files.readString(phone.resolve("messages.log")));
  }

  private ScriptedPeer watcher() throws IOException {
    ScriptedPeer watcher = ScriptedPeer.server(node);
    List<Topic> topics = List.of(Topic.of(DataReference.IMS_USER_STATE));
    assertThat(watcher.ask(watcher.requests().subscribe(uri, topics)).result())
        .isEqualTo(Result.SUCCESS);
    return watcher;
  }

  /** State 3, authentication pending, may come first or be overtaken. */
  private static void assertTold(ScriptedPeer watcher, int state) throws IOException {
    String news;
    do {
      news = Documents.brief(watcher.reply(Result.SUCCESS));
    } while (news.equals("Sh-IMS-Data(IMSUserState(3))"));
    assertThat(news).isEqualTo("Sh-IMS-Data(IMSUserState(" + state + "))");
  }

  private String registration(String field) {
    return api.get("/v1/identities/" + Api.segment(uri) + "/registration")
        .json()
        .path(field)
        .asText();
  }

  private double confirmedTerminations() {
    return api.metric("hss_requests_total{command=\"Cx-RTR\",result=\"2001\"}").orElse(0);
  }

  private static boolean hasModule(String name) {
    return Pattern.compile("paths to modules: (\\S+)")
        .matcher(Program.run("kamailio", "-I"))
        .results()
        .flatMap(match -> Stream.of(match.group(1).split(":")))
        .anyMatch(directory -> Files.exists(Path.of(directory, name + ".so")));
  }
}
