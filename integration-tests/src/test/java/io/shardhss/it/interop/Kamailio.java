package io.shardhss.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.it.fixture.TestBed;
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
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An I-CSCF and an S-CSCF from the files in deploy/kamailio, and SIPp as a phone. */
public final class Kamailio implements AutoCloseable {
  /** The keys in register.xml. */
  public static final Credentials KEYS =
      new Credentials(
          "fec86ba6eb707ed08905757b1bb44b8f", null, "dbc59adcb6f9a0ef735477b7fadf8374", null);

  public static final List<String> ACCEPTED = List.of("401", "200");
  static final List<String> REFUSED = List.of("401", "403");

  private static final Path FILES = Path.of("..", "deploy", "kamailio");
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final Pattern SETTING =
      Pattern.compile("\\b((?<=retrans=\")500|3868|4060|6060|([is]cscf\\.)?ims\\.test)\\b");
  private static final Pattern STATUS = Pattern.compile("(?m)^SIP/2.0 ([2-6]\\d\\d)");

  private final LocalNode node;
  private final String realm;
  private final String domain;
  private final Path folder = TestBed.folder("kamailio");
  private final int icscfPort = FreePorts.next();
  private final int scscfPort = FreePorts.next();
  private final int phonePort = FreePorts.next();
  private final List<Program> daemons = new ArrayList<>();

  /** The SIP messages of one run of SIPp. */
  public record Exchange(String messages) {
    public List<String> statuses() {
      return STATUS.matcher(messages).results().map(match -> match.group(1)).distinct().toList();
    }

    /** SIPp 3.6 cuts RES at a zero octet, and so fails one challenge in 32. */
    boolean failedAka() {
      return statuses().equals(REFUSED) && messages.contains("algorithm=AKAv1-MD5");
    }

    /**
     * Kamailio stores a vector after it has sent the challenge, and challenges an answer that comes
     * before that. On a starved machine, the pause in register.xml may not suffice.
     */
    boolean answeredTooSoon() {
      return statuses().equals(List.of("401")) && messages.contains("Unexpected UDP message");
    }
  }

  public Kamailio(LocalNode node, String realm) {
    this.node = node;
    this.realm = realm;
    domain = TestBed.unique("core") + "." + realm;
  }

  /** Skips the test where the programs are missing. */
  public static void require() {
    assumeTrue(
        TestBed.isInstalled("kamailio") && TestBed.isInstalled("sipp"),
        "Kamailio or SIPp is not installed");
    assumeTrue(
        hasModule("ims_icscf") && hasModule("presence"),
        "Kamailio's IMS or presence modules are not installed");
  }

  /** Provisions both CSCFs as peers, and waits until they have connected. */
  public void start(String algorithm) throws IOException {
    startDaemon("icscf");
    startDaemon("scscf", "-A", "ALGORITHM=\"" + algorithm + "\"");
    await()
        .atMost(TIMEOUT)
        .until(
            () ->
                !daemons.stream().allMatch(Program::isRunning)
                    || (hasConnected("icscf") && hasConnected("scscf")));
    daemons.forEach(daemon -> assertThat(daemon.isRunning()).as(daemon.output()).isTrue());
  }

  public String scscf() {
    return "sip:127.0.0.1:" + scscfPort;
  }

  /** Registers {@code sip:USER@REALM} with the private identity {@code USER@REALM}. */
  public Exchange register(String user, String password, int expires) {
    Callable<Exchange> attempt = () -> sipp(user, password, expires);
    Exchange exchange = onceServed(attempt);
    for (int retry = 0;
        retry < 4 && (exchange.failedAka() || exchange.answeredTooSoon());
        retry++) {
      exchange = onceServed(attempt);
    }
    return exchange;
  }

  @Override
  public void close() {
    daemons.forEach(Program::close);
    node.api().delete("/v1/peers/" + host("icscf"));
    node.api().delete("/v1/peers/" + host("scscf"));
  }

  private void startDaemon(String role, String... options) throws IOException {
    node.api().put("/v1/peers/" + host(role), "{\"role\": \"cscf\"}");
    List<String> command = new ArrayList<>(List.of("kamailio", "-f", role + ".cfg", "-DD", "-E"));
    command.addAll(List.of(options));
    daemons.add(new Program(copyFiles(folder.resolve(role)), command, Map.of()).start());
  }

  /**
   * Only the ports, the realm, the Diameter identities and the retransmission timer differ from
   * what a user runs. On a slow machine, a retransmitted REGISTER can cause a second challenge.
   */
  private Path copyFiles(Path target) throws IOException {
    Map<String, Object> settings =
        Map.of(
            "500",
            10_000,
            "3868",
            node.diameter().getPort(),
            "4060",
            icscfPort,
            "6060",
            scscfPort,
            "icscf.ims.test",
            host("icscf"),
            "scscf.ims.test",
            host("scscf"),
            "ims.test",
            realm);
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
    return role + "." + domain;
  }

  private boolean hasConnected(String role) {
    return node.program().output().contains(host(role) + " has connected");
  }

  /** A CSCF says 480 until it has read the CEA. */
  private static Exchange onceServed(Callable<Exchange> attempt) {
    return await().atMost(TIMEOUT).until(attempt, exchange -> !exchange.statuses().contains("480"));
  }

  private Exchange sipp(String user, String password, int expires) throws IOException {
    Path phone = copyFiles(folder.resolve(TestBed.unique("sipp")));
    String command =
        """
        sipp 127.0.0.1:%d -sf register.xml -i 127.0.0.1 -ci 127.0.0.1 -p %d -m 1 \
        -s %s -au %3$s@%s -ap %s -key expires %d -nostdin -timeout 20 -timeout_error \
        -default_behaviors abortunexp -trace_msg -message_file messages.log\
        """
            .formatted(icscfPort, phonePort, user, realm, password, expires);
    try (Program sipp = new Program(phone, List.of(command.split(" ")), Map.of())) {
      assertThat(sipp.start().awaitExit()).as(sipp.output()).isIn(0, 1);
    }
    return new Exchange(Files.readString(phone.resolve("messages.log")));
  }

  private static boolean hasModule(String name) {
    return Pattern.compile("paths to modules: (\\S+)")
        .matcher(Program.run("kamailio", "-I"))
        .results()
        .flatMap(match -> Stream.of(match.group(1).split(":")))
        .anyMatch(directory -> Files.exists(Path.of(directory, name + ".so")));
  }
}
