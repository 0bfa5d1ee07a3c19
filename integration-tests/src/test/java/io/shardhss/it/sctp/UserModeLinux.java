package io.shardhss.it.sctp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs a test class in a Linux that is a process of this one, and so has SCTP whatever this kernel
 * has. The guest reads this machine's files, writes only to the tests' folder, and has no network
 * but its own loopback.
 */
public final class UserModeLinux {
  private static final Duration TIMEOUT = Duration.ofMinutes(10);

  private UserModeLinux() {}

  /** Fails unless the class has tests, and all of them pass. */
  static void run(Class<?> tests) throws IOException {
    assumeTrue(
        Stream.of("linux.uml", "insmod", "ip", "taskset").allMatch(TestBed::isInstalled),
        "user-mode-linux, kmod or iproute2 is not installed");
    Path folder = TestBed.folder("guest");
    Path init = folder.resolve("init.sh");
    try (InputStream script = UserModeLinux.class.getResourceAsStream("init.sh")) {
      Files.copy(script, init);
    }
    assertThat(init.toFile().setExecutable(true)).isTrue();
    Files.writeString(folder.resolve("command"), command(tests, folder));

    List<String> boot =
        List.of(
            "taskset",
            "-c",
            oneCore(),
            "linux.uml",
            "mem=3G",
            "rootfstype=hostfs",
            "ro",
            "con=null",
            "con0=null,fd:1",
            "uml_dir=/dev/shm",
            "init=" + init,
            "folder=" + folder);
    try (Program guest = new Program(folder, boot, Map.of("TMPDIR", "/dev/shm")).start()) {
      Runtime.getRuntime().addShutdownHook(new Thread(guest::close));
      await().atMost(TIMEOUT).until(() -> !guest.isRunning());
      assertThat(folder.resolve("status")).as(guest.output()).exists();
    }
    assertThat(folder.resolve("status"))
        .as(Files.readString(folder.resolve("guest.log")))
        .hasContent("0");
  }

  /** The guest's side. Its argument names the test class. */
  public static void main(String[] arguments) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(arguments[0]))
                .filters(EngineFilter.includeEngines("junit-jupiter"))
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    summary.printFailuresTo(out, 20);
    summary.printTo(out);
    System.exit(
        summary.getTestsFoundCount() > 0
                && summary.getTestsSucceededCount() == summary.getTestsFoundCount()
            ? 0
            : 1);
  }

  /**
   * Each system call passes between two processes of the host, which is far quicker on one core.
   */
  private static String oneCore() throws IOException {
    return Files.readString(Path.of("/proc/self/status"))
        .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
  }

  private static String command(Class<?> tests, Path folder) {
    String home = System.getProperty("java.home");
    return """
    export JAVA_HOME='%s' HSS_STORE_JAVA_OPTS=-XX:TieredStopAtLevel=1
    export XDG_CACHE_HOME=/tmp
    cd '%s'
    "$JAVA_HOME/bin/java" -Xmx256m -XX:TieredStopAtLevel=1 \\
      -Dhss.home='%s' -Dhss.folder='%s' -cp '%s' %s %s
    """
        .formatted(
            home,
            Path.of("").toAbsolutePath(),
            System.getProperty("hss.home"),
            folder,
            System.getProperty("java.class.path"),
            UserModeLinux.class.getName(),
            tests.getName());
  }
}
