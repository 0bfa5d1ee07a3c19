package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Wildcard;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The users that a trace is about: some canonical names, and the instances of the wildcards. */
final class TraceScope {
  private static final Pattern WORD_BREAK = Pattern.compile("[\\s\",;]+");

  private final Set<String> names;
  private final List<Wildcard> wildcards;

  TraceScope(Set<String> names) {
    this.names = names;
    wildcards =
        names.stream()
            .filter(name -> name.indexOf('!') >= 0)
            .flatMap(
                name ->
                    UserNames.parse(name, uri -> new Wildcard(new PublicIdentity(uri))).stream())
            .toList();
  }

  Set<String> names() {
    return names;
  }

  /** Whether an entry is about one of the users, or names one in the cause of its refusal. */
  boolean isMentionedIn(TraceEntry entry) {
    Stream<String> words =
        Stream.ofNullable(entry.refusal())
            .flatMap(refusal -> Stream.ofNullable(refusal.detail()))
            .flatMap(WORD_BREAK::splitAsStream);
    return Stream.concat(Stream.ofNullable(entry.identity()), words)
        .map(UserNames::canonical)
        .anyMatch(this::covers);
  }

  boolean covers(String name) {
    return names.contains(name)
        || (!wildcards.isEmpty()
            && name.indexOf(':') >= 0
            && UserNames.parse(name, PublicIdentity::new)
                .filter(uri -> wildcards.stream().anyMatch(wildcard -> wildcard.covers(uri)))
                .isPresent());
  }
}
