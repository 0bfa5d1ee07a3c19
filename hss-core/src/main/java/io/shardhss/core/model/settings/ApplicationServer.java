package io.shardhss.core.model.settings;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.identity.ServerName;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An application server, with its row of the permission list (TS 29.328 §6.2). */
public record ApplicationServer(
    @Nullable ServerName serverName,
    Set<DataReference> pull,
    Set<DataReference> update,
    Set<DataReference> subscribe,
    ConnectionPolicy access) {

  public ApplicationServer {
    pull = Set.copyOf(pull);
    update = Set.copyOf(update);
    subscribe = Set.copyOf(subscribe);
    // A stored record may lack it.
    access = requireNonNullElse(access, ConnectionPolicy.ANY);
  }

  public ApplicationServer(
      @Nullable ServerName serverName,
      Set<DataReference> pull,
      Set<DataReference> update,
      Set<DataReference> subscribe) {
    this(serverName, pull, update, subscribe, ConnectionPolicy.ANY);
  }

  /** The permissions as they were provisioned. */
  public Set<DataReference> listed(Operation operation) {
    return switch (operation) {
      case PULL -> pull;
      case UPDATE -> update;
      case SUBSCRIBE -> subscribe;
    };
  }

  /** A permission that table 7.6.1 does not offer grants nothing. */
  public boolean may(Operation operation, DataReference reference) {
    return reference.offers(operation) && listed(operation).contains(reference);
  }
}
