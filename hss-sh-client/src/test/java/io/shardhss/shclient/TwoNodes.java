package io.shardhss.shclient;

import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Two scripted nodes and a client, which end with each test. */
abstract class TwoNodes {
  ScriptedHss first;
  ScriptedHss second;
  ShClient client;

  @BeforeEach
  void listen() throws IOException {
    first = new ScriptedHss("first", "ShardHSS");
    second = new ScriptedHss("second", "another HSS");
  }

  /** It acknowledges whatever the client still asks, such as the end of its subscriptions. */
  @AfterEach
  void close() throws IOException {
    first.acknowledgeAll();
    second.acknowledgeAll();
    Optional.ofNullable(client).ifPresent(ShClient::close);
    first.close();
    second.close();
  }
}
