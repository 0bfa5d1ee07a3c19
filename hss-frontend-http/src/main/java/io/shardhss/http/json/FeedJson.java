package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.settings.ChangeKind;
import io.shardhss.core.model.settings.Webhook;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.model.value.Page;
import io.shardhss.core.procedure.history.feed.EntityChange;
import io.shardhss.core.procedure.history.feed.FeedItem;
import io.shardhss.core.procedure.history.feed.FeedPage;
import io.shardhss.servicedata.value.Choice;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Set;

/** The items of the change feed, and webhooks. */
public final class FeedJson {
  private static final int MAX_URL = 2048;

  private FeedJson() {}

  public static ObjectNode of(FeedPage page) {
    return Json.page(new Page<>(page.items(), page.next().toString()), FeedJson::of);
  }

  private static ObjectNode of(FeedItem item) {
    EntityChange change = item.change();
    ObjectNode json =
        Json.object()
            .put("id", change.id())
            .put("subscriber", item.subscriber().name())
            .put("at", change.at().toString())
            .put("author", change.author().name())
            .put("kind", Choice.name(change.kind()));
    Json.put(json, "action", change.action() == null ? null : Choice.name(change.action()));
    Json.put(json, "identity", change.identity() == null ? null : change.identity().uri());
    Json.put(json, "serviceIndication", change.service());
    Json.put(json, "sequenceNumber", change.sequence() == null ? null : change.sequence().value());
    return json;
  }

  public static ObjectNode of(Webhook webhook) {
    ObjectNode json = Json.object().put("url", webhook.url());
    Json.putAll(json, "kinds", webhook.kinds().stream().sorted().toList(), Choice::name);
    return json;
  }

  /** All, where they are left out. */
  public static Set<ChangeKind> kinds(Json webhook) {
    if (webhook.find("kinds").isEmpty()) {
      return Set.of(ChangeKind.values());
    }
    List<ChangeKind> kinds = webhook.list("kinds", kind -> kind.chosen(ChangeKind.values()));
    Checks.require(!kinds.isEmpty(), "kinds needs at least one item; leave it out for all kinds");
    return Set.copyOf(kinds);
  }

  /** A URL may hold a token, so no error quotes it. */
  public static String url(Json webhook) {
    String text = Checks.line("url", webhook.get("url").text(), MAX_URL);
    String otherwise =
        "url must be an http or https URL with a host, such as https://billing.example.org/hss";
    try {
      URI url = new URI(text);
      Checks.require(
          text.matches("(?i)https?://[!-~]+")
              && url.getHost() != null
              && url.getPort() != 0
              && url.getPort() <= 65535,
          otherwise);
      Checks.require(
          url.getRawUserInfo() == null,
          "url must not hold a user or a password; the signature proves the sender");
      return text;
    } catch (URISyntaxException wrong) {
      throw new InvalidValueException(otherwise);
    }
  }
}
