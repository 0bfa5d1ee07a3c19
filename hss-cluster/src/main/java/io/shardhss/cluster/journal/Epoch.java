package io.shardhss.cluster.journal;

/**
 * One life of one entity. A later life has a higher epoch.
 *
 * @param term counts the times that a node has taken the entity's shard
 * @param start counts the starts of entities within the term
 */
public record Epoch(long term, long start) implements Comparable<Epoch> {
  @Override
  public int compareTo(Epoch other) {
    return term != other.term ? Long.compare(term, other.term) : Long.compare(start, other.start);
  }

  /** Both parts in one number. A term would need four billion starts for two to be the same. */
  public long incarnation() {
    return term << Integer.SIZE ^ start;
  }
}
