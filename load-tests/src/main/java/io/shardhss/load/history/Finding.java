package io.shardhss.load.history;

/** A broken promise, with the event that shows it. */
public record Finding(Fault fault, HistoryEvent evidence) {
  /** What can go wrong. */
  public enum Fault {
    LOST("acknowledged updates lost"),
    DOUBLED("updates doubled or made up"),
    STALE("stale reads"),
    MISSING("watchers left behind"),
    REORDERED("notifications out of order"),
    REUSED("sequence numbers used twice"),
    UNSERVED("users not served again"),
    FAILED("requests failed");

    private final String label;

    Fault(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }
}
