package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.DryRun;
import io.shardhss.core.procedure.provisioning.PutResult;
import io.shardhss.core.procedure.provisioning.bulk.Batches;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.core.procedure.provisioning.bulk.RowResult;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Batches of subscribers, and their verdicts. */
public final class BulkJson {
  private static final int MAX_ITEMS = 1000;
  private static final String[] HEADERS =
      Stream.of(Column.values()).map(Column::header).toArray(String[]::new);

  private BulkJson() {}

  /** The items are read one by one, since a wrong one does not spoil the others. */
  public record Batch(List<Json> items, HostName realm, boolean dryRun) {}

  public static Batch batch(Json body, HostName realm) {
    body.only("items", "realm", "dryRun");
    return new Batch(
        Checks.atMost(MAX_ITEMS, "items", body.list("items", item -> item)),
        body.find("realm").map(name -> name.as(HostName::new)).orElse(realm),
        body.flag("dryRun"));
  }

  public static Batches.Entry entry(Json item, HostName realm) {
    item.only("subscriber", "row");
    item.require(item.tree().size() == 1, "must have either subscriber or row");
    if (item.find("row").isPresent()) {
      BulkRow row = row(item.get("row").only(HEADERS));
      return new Batches.Entry(row.id(), stored -> row.draftOver(stored, realm));
    }
    Json subscriber = item.get("subscriber");
    SubscriberId id = subscriber.get("id").as(SubscriberId::new);
    Draft draft = SubscriberJson.draft(id, subscriber);
    return new Batches.Entry(id, stored -> draft);
  }

  public static ObjectNode of(SubscriberId id, Profile profile) {
    return Json.object().put("id", id.name()).setAll(SubscriberJson.of(profile));
  }

  public static ObjectNode of(List<RowResult> verdicts) {
    ObjectNode json = Json.object();
    json.putArray("items").addAll(verdicts.stream().map(BulkJson::of).toList());
    return json;
  }

  private static BulkRow row(Json json) {
    Map<Column, String> cells = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      json.find(column.header()).ifPresent(cell -> cells.put(column, cell.text()));
    }
    return new BulkRow(cells);
  }

  private static ObjectNode of(RowResult verdict) {
    ObjectNode json = Json.object();
    if (verdict instanceof RowResult.Made made) {
      json.put("result", name(made.effect()));
    } else if (verdict instanceof RowResult.Foreseen foreseen) {
      json.put("result", name(foreseen.forecast().effect()));
      Json.putAll(json, "needs", foreseen.forecast().needs(), BulkJson::of);
      Json.putAll(json, "frees", foreseen.forecast().frees(), Identity::key);
    } else if (verdict instanceof RowResult.Refused refused) {
      json.put("result", "refused").put("detail", refused.detail());
      Json.put(json, "column", refused.column() == null ? null : refused.column().header());
      Json.putAll(json, "needs", refused.needs(), BulkJson::of);
    } else {
      json.put("result", "busy").put("detail", ((RowResult.Busy) verdict).detail());
    }
    return json;
  }

  private static ObjectNode of(DryRun.Need need) {
    ObjectNode json = Json.object().put("identity", need.identity().key());
    Json.put(json, "owner", need.owner());
    return json;
  }

  private static String name(PutResult effect) {
    return effect.name().toLowerCase(Locale.ROOT);
  }
}
