package io.shardhss.http.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.SharedName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.DryRun;
import io.shardhss.core.procedure.provisioning.KeyStatus;
import io.shardhss.core.procedure.provisioning.Revised;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.provisioning.bulk.Batches;
import io.shardhss.core.procedure.provisioning.bulk.BulkRow;
import io.shardhss.core.procedure.provisioning.bulk.Column;
import io.shardhss.core.procedure.provisioning.bulk.Definitions;
import io.shardhss.core.procedure.provisioning.bulk.RowResult;
import io.shardhss.core.procedure.provisioning.bulk.SubscriberPart;
import io.shardhss.servicedata.value.Choice;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Batches of subscribers, and their verdicts. */
public final class BulkJson {
  private static final int MAX_ITEMS = 1000;
  private static final String[] HEADERS =
      Stream.of(Column.values()).map(Column::header).toArray(String[]::new);

  private BulkJson() {}

  /** The items are read one by one, since a wrong one does not spoil the others. */
  public record Batch(
      List<Json> items,
      HostName realm,
      boolean dryRun,
      Optional<Only> only,
      boolean stock,
      Definitions definitions) {}

  /** What a batch is limited to. */
  public enum Only {
    CREATE,
    UPDATE
  }

  public static Batch batch(Json body, HostName realm) {
    body.only("items", "realm", "dryRun", "only", "stock", "serviceProfiles", "apns");
    return new Batch(
        Checks.atMost(MAX_ITEMS, "items", body.list("items", item -> item)),
        body.find("realm").map(name -> name.as(HostName::new)).orElse(realm),
        body.flag("dryRun"),
        body.find("only").map(only -> only.chosen(Only.values())),
        body.flag("stock"),
        definitions(body));
  }

  /** {@code check} refuses repository data that could not be stored, and may normalise it. */
  public static Batches.Entry entry(Json item, Batch batch, UnaryOperator<RepositoryData> check) {
    item.only("subscriber", "row", "repositoryData", "stock", "part");
    item.require(
        item.find("subscriber").isPresent() != item.find("row").isPresent(),
        "must have either subscriber or row");
    List<ItemWriter.Item> data = item.list("repositoryData", one -> data(one, check));
    boolean stock = batch.stock() || item.flag("stock");
    item.require(!stock || data.isEmpty(), "is for the stock, which takes no repositoryData");
    Optional<BulkRow> row = item.find("row").map(cells -> row(cells.only(HEADERS)));
    SubscriberId id =
        row.map(BulkRow::id)
            .orElseGet(() -> item.get("subscriber").get("id").as(SubscriberId::new));
    Optional<SubscriberPart> part =
        item.find("part").map(name -> name.chosen(SubscriberPart.values()));
    Optional<Draft> whole =
        item.find("subscriber").map(subscriber -> SubscriberJson.draft(id, subscriber));
    return new Batches.Entry(
        id,
        stored -> {
          batch
              .only()
              .filter(only -> !stock)
              .ifPresent(
                  only ->
                      Checks.require(
                          stored.isPresent() == (only == Only.UPDATE),
                          stored.isPresent()
                              ? "subscriber " + id + " exists already"
                              : "there is no subscriber " + id));
          Draft draft =
              whole
                  .map(
                      given ->
                          part.flatMap(known -> stored.map(profile -> known.over(given, profile)))
                              .orElse(given))
                  .orElseGet(() -> row.orElseThrow().draftOver(stored, batch.realm()));
          data.forEach(
              one ->
                  Checks.require(
                      draft.profile().find(one.identity()).isPresent(),
                      "repositoryData names " + one.identity() + ", which the subscriber lacks"));
          return draft;
        },
        data,
        stock);
  }

  private static ItemWriter.Item data(Json json, UnaryOperator<RepositoryData> check) {
    json.only("identity", "serviceIndication", "serviceData", "namespaces");
    ServiceIndication service = json.get("serviceIndication").as(ServiceIndication::new);
    ServiceData data =
        new ServiceData(
            json.get("serviceData").text(),
            json.find("namespaces").map(Json::texts).orElse(Map.of()));
    return new ItemWriter.Item(
        json.get("identity").as(PublicIdentity::new),
        service,
        requireNonNull(
            json.make(() -> check.apply(new RepositoryData(service, SequenceNumber.NEW, data)))
                .data()));
  }

  private static Definitions definitions(Json body) {
    Map<ProfileName, SettingsRequest.PutProfile> profiles = new HashMap<>();
    Map<ApnName, Apn> apns = new HashMap<>();
    body.fields("serviceProfiles")
        .forEach(
            (name, profile) ->
                profiles.put(
                    new ProfileName(name), ProfileJson.profile(new ProfileName(name), profile)));
    body.fields("apns").forEach((name, apn) -> apns.put(new ApnName(name), PacketJson.apn(apn)));
    return new Definitions(profiles, apns);
  }

  public static ObjectNode of(SubscriberId id, Profile profile) {
    return Json.object().put("id", id.name()).setAll(SubscriberJson.of(profile));
  }

  public static ObjectNode of(
      List<RowResult> verdicts, HostName realm, List<SharedName> differing) {
    ObjectNode json = Json.object().put("realm", realm.name());
    Json.putAll(json, "differing", differing, SharedName::label);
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
      put(json, made.result());
    } else if (verdict instanceof RowResult.Foreseen foreseen) {
      put(json, foreseen.forecast().result());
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

  private static void put(ObjectNode json, Revised result) {
    json.put("result", Choice.name(result.effect()));
    Json.put(json, "keys", result.keys() == KeyStatus.STORED ? null : Choice.name(result.keys()));
  }
}
