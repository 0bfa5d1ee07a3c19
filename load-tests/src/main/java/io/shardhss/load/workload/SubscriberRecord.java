package io.shardhss.load.workload;

import io.shardhss.load.generator.Usim;
import io.shardhss.load.history.HistoryEvent;
import io.shardhss.load.history.OperationHistory;
import io.shardhss.load.rig.Api;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One subscriber, as the HTTP API has it. Each change replaces a spare public identity, whose name
 * counts the changes. That takes the directory, two alias groups and the subscriber itself.
 */
final class SubscriberRecord {
  private static final Pattern SPARE = Pattern.compile("sip:[\\w-]+\\.(\\d+)\\.\\d+@ims\\.test");
  private static final String BODY =
      """
      {"privateIdentities": [{"id": "%s", "imsi": "%s", "apns": ["%s"], "non3gppAccess": true,
        "aka": {"k": "%s", "opc": "%s"}}],
       "publicIdentities": [{"uri": "%s", "implicitSet": "main"}, {"uri": "%s", "implicitSet": "spare"}]}
      """;

  private final String name;
  private final String imsi;
  private final String apn;
  private final OperationHistory history;
  private int attempts;

  /** The count of changes, and the tag under which the API has shown it. */
  private record Version(int sequence, String tag) {}

  SubscriberRecord(String name, String imsi, String apn, OperationHistory history) {
    this.name = name;
    this.imsi = imsi;
    this.apn = apn;
    this.history = history;
  }

  String path() {
    return "/v1/subscribers/" + name;
  }

  String imsi() {
    return imsi;
  }

  String privateIdentity() {
    return name + "@ims.test";
  }

  String uri() {
    return "sip:" + privateIdentity();
  }

  void create(Api api) {
    long began = history.now();
    String spare = nextSpare(0);
    api.put(path(), body(spare));
    record(
        new HistoryEvent.Update(
            began, history.now(), name, 0, spare, HistoryEvent.Fate.ACKNOWLEDGED));
  }

  /** Reads the subscriber from one node, and makes one attempt to change it through another. */
  void change(Api reader, Api writer) {
    read(reader, false)
        .ifPresent(
            version -> {
              long began = history.now();
              String spare = nextSpare(version.sequence() + 1);
              Api.Answer answer =
                  writer.send("PUT", path(), body(spare), Map.of("If-Match", version.tag()));
              record(
                  new HistoryEvent.Update(
                      began, history.now(), name, version.sequence() + 1, spare, fate(answer)));
            });
  }

  /** Says whether it could be read. */
  boolean readLast(Api api) {
    return read(api, true).isPresent();
  }

  private Optional<Version> read(Api api, boolean last) {
    long began = history.now();
    Api.Answer answer = api.get(path());
    Matcher spare = SPARE.matcher(answer.body());
    if (answer.status() != 200 || !spare.find()) {
      failUnlessAway(answer);
      return Optional.empty();
    }
    int sequence = Integer.parseInt(spare.group(1));
    record(new HistoryEvent.Read(began, history.now(), name, sequence, spare.group(), last));
    if (last && api.get("/v1/identities/" + Api.segment(spare.group())).status() == 404) {
      history.add(
          new HistoryEvent.Failure(
              history.now(), name, spare.group() + " is not in the directory"));
    }
    return Optional.of(new Version(sequence, answer.tag()));
  }

  private HistoryEvent.Fate fate(Api.Answer answer) {
    if (answer.status() / 100 == 2) {
      return HistoryEvent.Fate.ACKNOWLEDGED;
    }
    if (answer.status() == 409 || answer.status() == 412) {
      return HistoryEvent.Fate.REFUSED;
    }
    failUnlessAway(answer);
    return HistoryEvent.Fate.UNKNOWN;
  }

  private void failUnlessAway(Api.Answer answer) {
    if (answer.status() != 0 && answer.status() != 503) {
      history.add(
          new HistoryEvent.Failure(
              history.now(), name, "status " + answer.status() + ": " + answer.body().strip()));
    }
  }

  private String nextSpare(int sequence) {
    return "sip:" + name + "." + sequence + "." + ++attempts + "@ims.test";
  }

  private String body(String spare) {
    return BODY.formatted(privateIdentity(), imsi, apn, Usim.K, Usim.OPC, uri(), spare);
  }

  private void record(HistoryEvent step) {
    history.add(new HistoryEvent.Provisioning(step));
  }
}
