package io.shardhss.core.procedure.history.feed;

import io.shardhss.core.entity.settings.Settings;
import io.shardhss.core.locating.port.Entities;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Done;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Stores webhooks in the settings. Each secret has a key of its own in the vault, so a rotation of
 * the master key covers it, and destroying the key makes the secret unreadable in the settings'
 * log. Its methods block.
 *
 * @param refresh brings this node's copy of the settings up to date, and gives it
 */
public record Webhooks(
    Entities entities, Supplier<CompletableFuture<Settings>> refresh, Vault vault, Clock clock) {
  private static final PrivateIdentity SIGNER = new PrivateIdentity("webhook");
  private static final int MAX_SECRET = 1024;

  public Map<String, Webhook> all() {
    return refresh.get().join().webhooks();
  }

  public Outcome<Stored> put(
      String name, String url, Set<ChangeKind> kinds, Optional<String> secret, Author author) {
    Optional<Secrets> former = secretOf(name);
    Optional<Secrets> sealed = secret.map(text -> seal(name, text));
    Outcome<Stored> outcome =
        entities.ask(new WebhookRequest.Put(name, url, kinds, sealed.orElse(null)), author).join();
    if (sealed.isPresent()) {
      destroy(name, outcome instanceof Outcome.Ok ? former : sealed);
    }
    return outcome;
  }

  public Outcome<Done> delete(String name, Author author) {
    Optional<Secrets> former = secretOf(name);
    Outcome<Done> outcome = entities.ask(new WebhookRequest.Delete(name), author).join();
    destroy(name, former);
    return outcome;
  }

  /** The secret in the clear. It is absent once it has been replaced. */
  public Optional<String> open(String name, Webhook webhook) {
    return Optional.ofNullable(
            vault.open(Webhook.keyOwner(name), webhook.secret()).join().get(SIGNER))
        .map(Credentials::password);
  }

  private Optional<Secrets> secretOf(String name) {
    return Optional.ofNullable(all().get(name)).map(Webhook::secret);
  }

  private Secrets seal(String name, String secret) {
    Credentials plain =
        new Credentials(null, null, null, Checks.line("secret", secret, MAX_SECRET));
    long number = ChronoUnit.NANOS.between(Instant.EPOCH, clock.instant());
    return vault.sealAnew(Webhook.keyOwner(name), number, Map.of(SIGNER, plain)).join();
  }

  /** The settings have changed by now, so a failure must not say that nothing has. */
  private void destroy(String name, Optional<Secrets> unused) {
    unused.ifPresent(
        secret ->
            vault
                .destroy(Webhook.keyOwner(name), secret.key())
                .exceptionallyCompose(
                    failure ->
                        CompletableFuture.failedFuture(
                            UnavailableException.outcomeUnknown("the store is out of reach")))
                .join());
  }
}
