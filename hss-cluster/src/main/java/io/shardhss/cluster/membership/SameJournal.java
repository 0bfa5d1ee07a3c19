package io.shardhss.cluster.membership;

import com.typesafe.config.Config;
import java.util.List;
import org.apache.pekko.cluster.ConfigValidation;
import org.apache.pekko.cluster.JoinConfigCompatChecker;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps a node from joining members that use another journal. Those belong to a release whose
 * tables have been migrated, and would hold shards that they can never serve.
 */
public final class SameJournal extends JoinConfigCompatChecker {
  @Override
  public Seq<String> requiredKeys() {
    return CollectionConverters.asScala(List.of("pekko.persistence.journal.plugin")).toList();
  }

  @Override
  public ConfigValidation check(Config theirs, Config ours) {
    return fullMatch(requiredKeys(), theirs, ours);
  }
}
