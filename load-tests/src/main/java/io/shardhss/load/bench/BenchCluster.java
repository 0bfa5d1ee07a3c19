package io.shardhss.load.bench;

import static io.shardhss.load.report.Plot.format;

import io.shardhss.core.model.async.Futures;
import io.shardhss.load.generator.Generator;
import io.shardhss.load.generator.Participants;
import io.shardhss.load.report.LoadReport.Comparison;
import io.shardhss.load.rig.Api;
import io.shardhss.load.rig.FreePorts;
import io.shardhss.load.rig.LocalNode;
import io.shardhss.load.rig.Program;
import io.shardhss.load.rig.Waiting;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One Cassandra on this machine, and the nodes that use it. All run with the launcher's defaults.
 */
final class BenchCluster implements AutoCloseable {
  private static final Duration IDLE_CPU_A_SECOND = Duration.ofMillis(150);

  private final String hss;
  private final Path folder;
  private final Map<String, String> settings;
  private final int storePort = FreePorts.next();
  private final Program store;
  private final List<LocalNode> nodes = new CopyOnWriteArrayList<>();
  private volatile @Nullable Program floor;
  private volatile @Nullable Program importer;
  private int started;

  /** {@code home} is the folder of a distribution. All its nodes get the {@code settings}. */
  BenchCluster(Path home, Path folder, Map<String, String> settings) {
    this.settings = settings;
    hss = home.resolve("bin/hss").toString();
    this.folder = folder;
    store =
        new Program(
            folder.resolve("store"),
            List.of(hss, "store", "--port", Integer.toString(storePort)),
            Map.of());
  }

  void startStore() {
    store.start().awaitOutput("Cassandra is ready");
  }

  /** Stops the nodes that run, and starts a new cluster on the same data. */
  void startNodes(int count, Map<String, String> environment) {
    stopNodes();
    Map<String, String> variables = new HashMap<>(settings);
    variables.putAll(environment);
    List<Integer> ports = IntStream.range(0, count).mapToObj(node -> FreePorts.next()).toList();
    for (int port : ports) {
      List<String> options =
          List.of(
              "--origin-host",
              "hss" + ++started + ".ims.test",
              "--cassandra",
              "127.0.0.1:" + storePort,
              "--cluster-port",
              Integer.toString(port),
              "--seed",
              "127.0.0.1:" + ports.get(0));
      nodes.add(
          LocalNode.of(
                  List.of(hss), folder.resolve("node" + started), "127.0.0.1", options, variables)
              .launch());
    }
    nodes.forEach(LocalNode::awaitReady);
  }

  void stopNodes() {
    nodes.forEach(node -> node.program().stop());
    nodes.clear();
  }

  /** It gets the JVM options that the launcher has given the first node. */
  Program startFloor(int port, Participants participants) {
    List<String> command = new ArrayList<>(List.of(tool("java")));
    Stream.of(nodes.get(0).program().handle().info().arguments().orElseThrow())
        .filter(argument -> argument.startsWith("-X") || argument.startsWith("-D"))
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            FloorServer.class.getName(),
            Integer.toString(port),
            participants.server().name(),
            Integer.toString(participants.size())));
    Program program = new Program(folder.resolve("floor"), command, Map.of());
    floor = program;
    return program.start().awaitOutput(FloorServer.READY);
  }

  /** Starts {@code hss import} against the first node. */
  Program startImport(Path file) {
    Program program =
        new Program(
            folder.resolve("import"),
            List.of(hss, "import", "--url", api().url(), file.toAbsolutePath().toString()),
            Map.of("HSS_API_TOKEN", api().token()));
    importer = program;
    return program.start();
  }

  /** Starts {@code hss import --offline}. The nodes must have been stopped. */
  Program startOfflineImport(Path file, Map<String, String> environment) {
    Program program =
        new Program(
            folder.resolve("import"),
            List.of(
                hss,
                "import",
                "--offline",
                "--cassandra",
                "127.0.0.1:" + storePort,
                file.toAbsolutePath().toString()),
            environment);
    importer = program;
    return program.start();
  }

  /** Provisions the users, and gives a generator that has stored an item for each. */
  Generator enrol(Participants participants) {
    UserProvisioning.of(participants, api());
    Generator generator = new Generator(addresses(), Scale.CONNECTIONS, participants);
    generator.seed();
    return generator;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Api api() {
    return nodes.get(0).api();
  }

  List<InetSocketAddress> addresses() {
    return nodes.stream().map(LocalNode::diameter).toList();
  }

  InetSocketAddress cassandra() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), storePort);
  }

  Map<String, List<ProcessHandle>> processes() {
    return Map.of(
        "server",
        nodes.stream().map(node -> node.program().handle()).toList(),
        "cassandra",
        storeProcesses());
  }

  List<ProcessHandle> storeProcesses() {
    return store.handle().descendants().toList();
  }

  /**
   * Waits until the nodes and the store have finished what a run has left them to do, such as
   * compactions, for a minute at most. Says whether they have.
   */
  boolean awaitIdle() {
    List<ProcessHandle> all = processes().values().stream().flatMap(List::stream).toList();
    return Waiting.until(
        Duration.ofMinutes(1),
        () -> {
          Duration before = cpuOf(all);
          Waiting.pause(Duration.ofSeconds(1));
          return cpuOf(all).minus(before).compareTo(IDLE_CPU_A_SECOND) < 0;
        });
  }

  /** A process that has ended shows no time. */
  static Duration cpuOf(List<ProcessHandle> processes) {
    return processes.stream()
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }

  /** A value from the first node's {@code /metrics}. */
  double metric(String name) {
    return api().metric(name).orElseThrow();
  }

  /** The live heap early and late in a time that is still to come. */
  CompletableFuture<List<Long>> liveHeaps(int fromSecond, int seconds) {
    return Futures.all(
        List.of(0.25, 0.9), part -> after(fromSecond + part * seconds, this::liveHeap));
  }

  static Comparison level(String subject, List<Long> heaps) {
    return new Comparison(
        subject,
        format(
            "%,d MiB live early on, %,d MiB near the end", heaps.get(0) >> 20, heaps.get(1) >> 20),
        "level within 10%",
        heaps.get(1) <= 1.1 * heaps.get(0));
  }

  static <T> CompletableFuture<T> after(double seconds, Supplier<T> reading) {
    return CompletableFuture.supplyAsync(
        reading, CompletableFuture.delayedExecutor((long) (1000 * seconds), TimeUnit.MILLISECONDS));
  }

  /**
   * The bytes of the first node's live objects. Counting them pauses the node for a full
   * collection.
   */
  long liveHeap() {
    return liveHeap(nodes.get(0).program());
  }

  static long liveHeap(Program program) {
    String histogram =
        Program.run(tool("jcmd"), Long.toString(program.handle().pid()), "GC.class_histogram")
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  /** A node that is put out of its cluster exits, and nothing here starts it again. */
  long runningNodes() {
    return nodes.stream().filter(node -> node.program().isRunning()).count();
  }

  /** Kills all that it has started. The logs stay, and the store's data goes. */
  @Override
  public void close() {
    nodes.forEach(LocalNode::close);
    Optional.ofNullable(floor).ifPresent(Program::close);
    Optional.ofNullable(importer).ifPresent(Program::close);
    store.close();
    Path data = folder.resolve("store/data/store");
    Program.run("rm", "-rf", data + "/data", data + "/commitlog");
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
