package io.shardhss.core.model.identity;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something that stands for many identities. An index finds it by one piece of its literal text.
 */
public sealed interface IdentityPattern permits Wildcard, NumberRange {
  /** How many patterns may share an anchor, and so have to be tried in turn. */
  int MAX_PER_ANCHOR = 1024;

  Anchor anchor();

  boolean covers(PublicIdentity identity);

  /** The more, the better it fits an identity that it covers. */
  double precision();

  String name();

  /** The sentence for a pattern that finds its anchor full. */
  static String crowded(String name) {
    return "at most "
        + MAX_PER_ANCHOR
        + " wildcards or ranges may share the literal text of "
        + name;
  }

  /** The names of the patterns that cover an identity, the best fit first. */
  static List<String> covering(
      PublicIdentity identity, Stream<? extends IdentityPattern> candidates) {
    return candidates
        .filter(pattern -> pattern.covers(identity))
        .sorted(
            Comparator.<IdentityPattern>comparingDouble(IdentityPattern::precision)
                .reversed()
                .thenComparing(IdentityPattern::name))
        .map(IdentityPattern::name)
        .toList();
  }
}
