package io.shardhss.core.procedure.trace;

import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.Wildcard;
import java.util.List;
import java.util.Set;

/** The users that a trace is about: some canonical names, and the instances of the wildcards. */
final class TraceScope {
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

  boolean covers(String name) {
    return names.contains(name)
        || (!wildcards.isEmpty()
            && name.indexOf(':') >= 0
            && UserNames.parse(name, PublicIdentity::new)
                .filter(uri -> wildcards.stream().anyMatch(wildcard -> wildcard.covers(uri)))
                .isPresent());
  }
}
