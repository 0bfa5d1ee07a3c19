package io.shardhss.shclient;

import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One request, from its first attempt to its final answer. Every attempt has the same End-to-End
 * id, and has the T flag once an earlier one may have been carried out (RFC 6733 §5.5.4).
 */
final class Transaction {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(50);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

  /** 5012 and 3002 are also given for causes that do not pass, so they are soon taken as final. */
  private static final int MAX_UNCERTAIN_ANSWERS = 6;

  /** ShardHSS closes the connection over a larger one. The rest is room for the destination. */
  private static final int MAX_REQUEST_BYTES = (1 << 20) - 1024;

  private final PeerTable peers;
  private final ClientSettings settings;
  private final DiameterMessage request;
  private final Deadline deadline;

  /** The latest failure at each node. */
  private final Map<HssAddress, String> failures = new LinkedHashMap<>();

  private @Nullable ResultCode lastResult;
  private int uncertainAnswers;
  private boolean inDoubt;
  private boolean fromShardHss;

  /** An answer that no repeat at the same HSS would change. */
  private record Answer(
      DiameterMessage message, ResultCode result, String explanation, String host) {}

  Transaction(
      PeerTable peers, ClientSettings settings, DiameterMessage request, Deadline deadline) {
    if (request.encode().length > MAX_REQUEST_BYTES) {
      throw new IllegalArgumentException("A request may have at most 1,023 KiB");
    }
    this.peers = peers;
    this.settings = settings;
    this.request = request;
    this.deadline = deadline;
  }

  /** Gives an answer that is a success. */
  ShResponse run() throws ShException {
    try {
      for (int round = 0; !deadline.hasPassed() && !peers.isClosed(); round++) {
        for (PeerEntry node : peers.inOrder()) {
          Optional<ShResponse> response = ask(node);
          if (response.isPresent()) {
            return response.get();
          }
        }
        Deadline.afterBackoff(round, FIRST_PAUSE, LONGEST_PAUSE).min(deadline).await();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw failure("The thread was interrupted", null);
    }
    throw peers.isClosed()
        ? failure("The client is closed", null)
        : failure(
            "No HSS has served the request in time"
                + failures.values().stream().map(why -> ". " + why).collect(Collectors.joining()),
            lastResult);
  }

  /**
   * Whether the last answer came from an HSS that is known to recognise a retransmission, and
   * answers one with 2001 if it has applied the original.
   */
  boolean recognisesRetransmissions() {
    return fromShardHss;
  }

  private Optional<ShResponse> ask(PeerEntry node) throws ShException, InterruptedException {
    Answer answer = attempt(node, false);
    if (answer == null) {
      return Optional.empty();
    }
    peers.prefer(node);
    if (answer.result().equals(ResultCode.REDIRECT_INDICATION)) {
      return follow(node, answer.message().all(AvpCode.REDIRECT_HOST));
    }
    if (!answer.result().isSuccess()) {
      throw failure(answer.explanation(), answer.result());
    }
    return Optional.of(response(answer, null));
  }

  /** TS 29.328 §6.5: the HSSs are tried in their order, until one gives a success. */
  private Optional<ShResponse> follow(PeerEntry slf, List<Avp> hosts)
      throws ShException, InterruptedException {
    List<String> refusals = new ArrayList<>();
    ResultCode result = null;
    boolean mayPass = false;
    for (Avp uri : hosts) {
      PeerEntry hss;
      try {
        hss = peers.redirected(slf, uri.text());
      } catch (IOException unusable) {
        refusals.add(unusable.getMessage());
        continue;
      }
      Answer answer = attempt(hss, true);
      if (answer == null) {
        mayPass = true;
      } else if (answer.result().isSuccess()) {
        return Optional.of(response(answer, answer.host()));
      } else {
        refusals.add(hss.address().host() + ": " + answer.explanation());
        result =
            result == null || result.equals(ResultCode.USER_UNKNOWN) ? answer.result() : result;
      }
    }
    // The HSS that is out of reach may be the one that has the user.
    if (mayPass && (result == null || result.equals(ResultCode.USER_UNKNOWN))) {
      return Optional.empty();
    }
    throw failure(
        "No HSS of the redirect has served the request: " + String.join("; ", refusals), result);
  }

  /** Gives nothing if the request is to be sent again. */
  private @Nullable Answer attempt(PeerEntry node, boolean redirected) throws InterruptedException {
    if (deadline.hasPassed()) {
      return null;
    }
    PeerDialler.OpenPeer peer;
    try {
      peer = node.open(attemptDeadline());
    } catch (IOException unreachable) {
      failures.put(node.address(), unreachable.getMessage());
      return null;
    }
    boolean wasInDoubt = inDoubt;
    try {
      DiameterMessage addressed =
          request.with(
              wasInDoubt ? DiameterMessage.RETRANSMITTED : 0, destination(peer, redirected));
      inDoubt = true;
      DiameterMessage message = peer.connection().ask(addressed, attemptDeadline());
      Answer answer = new Answer(message, message.result(), message.explanation(), peer.host());
      lastResult = answer.result();
      inDoubt = wasInDoubt || isUncertain(answer.result());
      fromShardHss =
          peer.product().equals("ShardHSS")
              && message
                  .find(AvpCode.ORIGIN_HOST)
                  .map(Avp::text)
                  .filter(peer.host()::equals)
                  .isPresent();
      failures.put(
          node.address(), "The peer at " + node.address() + " answered " + answer.explanation());
      return isFinal(answer.result()) ? answer : null;
    } catch (IOException lost) {
      failures.put(
          node.address(),
          "The peer at " + node.address() + " gave no answer: " + lost.getMessage());
      return null;
    }
  }

  private boolean isFinal(ResultCode result) {
    if (isUncertain(result)) {
      return ++uncertainAnswers >= MAX_UNCERTAIN_ANSWERS;
    }
    // The update in progress may be this very one, so only a later answer settles the doubt.
    return !result.equals(ResultCode.TOO_BUSY)
        && !(inDoubt && result.equals(ResultCode.PRIOR_UPDATE_IN_PROGRESS));
  }

  /** An agent also gives 3002 for a request that it had passed on before a connection was lost. */
  private static boolean isUncertain(ResultCode result) {
    return result.equals(ResultCode.UNABLE_TO_COMPLY)
        || result.equals(ResultCode.UNABLE_TO_DELIVER);
  }

  private List<Avp> destination(PeerDialler.OpenPeer peer, boolean redirected) {
    String given = settings.destinationRealm();
    Avp realm =
        Avp.of(AvpCode.DESTINATION_REALM, given == null || redirected ? peer.realm() : given);
    return redirected
        ? List.of(Avp.of(AvpCode.DESTINATION_HOST, peer.host()), realm)
        : List.of(realm);
  }

  private Deadline attemptDeadline() {
    return Deadline.after(settings.answerTimeout()).min(deadline);
  }

  private ShResponse response(Answer answer, @Nullable String redirectedTo) throws ShException {
    if (isUpdate()) {
      return new ShResponse(answer.result(), UserData.NONE, null, redirectedTo);
    }
    try {
      Optional<Avp> expiry = answer.message().find(AvpCode.EXPIRY_TIME);
      return new ShResponse(
          answer.result(),
          UserData.in(answer.message()),
          expiry.isEmpty() ? null : expiry.get().time(),
          redirectedTo);
    } catch (ProtocolException garbled) {
      throw failure("The answer cannot be read: " + garbled.getMessage(), answer.result());
    }
  }

  private ShException failure(String message, @Nullable ResultCode result) {
    return new ShException(message, result, inDoubt && isUpdate());
  }

  private boolean isUpdate() {
    return request.command() == DiameterMessage.PROFILE_UPDATE;
  }
}
