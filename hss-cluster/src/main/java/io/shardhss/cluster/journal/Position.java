package io.shardhss.cluster.journal;

/** Names an entry: who wrote it, and its sequence number in the journal. */
public record Position(Epoch epoch, long version) implements Comparable<Position> {
  public static final Position ORIGIN = new Position(new Epoch(0, 0), 0);

  public Position next(Epoch writer) {
    return new Position(writer, version + 1);
  }

  @Override
  public int compareTo(Position other) {
    return epoch.equals(other.epoch)
        ? Long.compare(version, other.version)
        : epoch.compareTo(other.epoch);
  }
}
