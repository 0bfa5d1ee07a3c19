package io.shardhss.shclient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An HSS on a socket. It answers CERs and DPRs, and leaves every other request to the test. */
final class ScriptedHss implements AutoCloseable {
  static final UserIdentity ALICE = UserIdentity.of("sip:alice@ims.test");

  private static final int SECONDS = 30;

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final BlockingQueue<Received> requests = new LinkedBlockingQueue<>();
  private final BlockingQueue<DiameterMessage> answers = new LinkedBlockingQueue<>();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final LocalPeer self;
  private final String product;
  private volatile boolean acknowledging;

  /** The times of the CERs, and the DPRs. */
  final List<Long> greetings = new CopyOnWriteArrayList<>();

  final List<DiameterMessage> farewells = new CopyOnWriteArrayList<>();
  volatile ResultCode greeting = ResultCode.SUCCESS;

  /** A request of the client. */
  record Received(DiameterMessage message, Socket socket, LocalPeer hss) {
    Received answer(ResultCode result, Avp... more) throws IOException {
      write(socket, hss.answer(message, result).with(0, List.of(more)).encode());
      return this;
    }

    Received answerWith(String content) throws IOException {
      return answer(ResultCode.SUCCESS, userData(content));
    }

    Received hangUp() throws IOException {
      socket.close();
      return this;
    }

    boolean isMarkedAsRepeat() {
      return message.has(DiameterMessage.RETRANSMITTED);
    }

    RepositoryItem item() throws IOException {
      return UserData.in(message).items().get(0);
    }
  }

  ScriptedHss(String host, String product) throws IOException {
    self = new LocalPeer(host, "ims.test");
    this.product = product;
    threads.submit(
        () -> {
          while (true) {
            Socket socket = listener.accept();
            socket.setTcpNoDelay(true);
            sockets.add(socket);
            threads.submit(() -> serve(socket));
          }
        });
  }

  static ShClientBuilder client(ScriptedHss... nodes) {
    return ShClient.builder("as.ims.test", "ims.test")
        .nodes(Stream.of(nodes).map(ScriptedHss::address).toArray(String[]::new));
  }

  /** The item {@code svc}, which without data does not exist. */
  static String item(int sequence, String data) {
    return "<RepositoryData><ServiceIndication>svc</ServiceIndication><SequenceNumber>%d</SequenceNumber>%s</RepositoryData>"
        .formatted(sequence, data == null ? "" : "<ServiceData>" + data + "</ServiceData>");
  }

  static Avp userData(String content) {
    return Avp.of(AvpCode.USER_DATA, "<Sh-Data>" + content + "</Sh-Data>");
  }

  static <T> T resultOf(Future<T> call) throws Exception {
    return call.get(SECONDS, TimeUnit.SECONDS);
  }

  static ShException failureOf(Future<?> call) {
    return (ShException) assertThrows(ExecutionException.class, () -> resultOf(call)).getCause();
  }

  static <T> T take(BlockingQueue<T> queue) throws InterruptedException {
    return Objects.requireNonNull(queue.poll(SECONDS, TimeUnit.SECONDS), "nothing came");
  }

  String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  /** Makes a blocking call of the client on another thread. */
  <T> Future<T> during(Callable<T> call) {
    return threads.submit(call);
  }

  Received next(int command) throws InterruptedException {
    Received next = take(requests);
    assertThat(next.message().command()).isEqualTo(command);
    return next;
  }

  void acknowledgeAll() {
    acknowledging = true;
  }

  boolean hasRequest() {
    return !requests.isEmpty();
  }

  ResultCode notify(UserIdentity user, String content, Avp... more) throws Exception {
    return ask(
        self.shRequest(DiameterMessage.PUSH_NOTIFICATION, user.avps())
            .with(0, List.of(userData(content)))
            .with(0, List.of(more)));
  }

  ResultCode ask(int baseCommand, Avp... body) throws Exception {
    return ask(self.baseRequest(baseCommand, List.of(body)));
  }

  void send(byte[] bytes) throws IOException {
    write(sockets.get(sockets.size() - 1), bytes);
  }

  void hangUp() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    hangUp();
    threads.shutdown();
  }

  private ResultCode ask(DiameterMessage request) throws Exception {
    send(request.encode());
    DiameterMessage answer = take(answers);
    assertThat(answer.endToEnd()).isEqualTo(request.endToEnd());
    return answer.result();
  }

  private Void serve(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    while (true) {
      DiameterMessage message = DiameterMessage.read(in);
      Received received = new Received(message, socket, self);
      if (!message.has(DiameterMessage.REQUEST)) {
        answers.add(message);
      } else if (message.command() == DiameterMessage.CAPABILITIES_EXCHANGE) {
        greetings.add(System.nanoTime());
        received.answer(greeting, Avp.of(AvpCode.PRODUCT_NAME, product));
      } else if (message.command() == DiameterMessage.DISCONNECT_PEER) {
        farewells.add(message);
        received.answer(ResultCode.SUCCESS);
      } else if (acknowledging) {
        received.answer(ResultCode.SUCCESS);
      } else {
        requests.add(received);
      }
    }
  }

  private static void write(Socket socket, byte[] bytes) throws IOException {
    synchronized (socket) {
      socket.getOutputStream().write(bytes);
    }
  }
}
