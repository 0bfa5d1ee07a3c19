package io.shardhss.core.model.network;

import io.shardhss.core.model.value.Checks;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a device was at some time.
 *
 * @param at absent where its node has not said
 * @param paged whether it was paged for this, where its node has said
 */
public record Location(
    Map<LocationField, String> places, @Nullable Instant at, @Nullable Boolean paged) {
  private static final int MAX_AGE = 32_767;

  public Location(Map<LocationField, String> places, Instant at) {
    this(places, at, null);
  }

  public Location {
    places = Map.copyOf(places);
    Checks.require(
        Stream.of(
                    LocationField.CELL_GLOBAL_ID,
                    LocationField.SERVICE_AREA_ID,
                    LocationField.LOCATION_AREA_ID)
                .filter(places::containsKey)
                .count()
            <= 1,
        "only one of cellGlobalId, serviceAreaId and locationAreaId may be given");
    Checks.require(
        places.containsKey(LocationField.TIME_ZONE)
            == places.containsKey(LocationField.DAYLIGHT_SAVING_TIME),
        "timeZone and daylightSavingTime go together");
    Checks.require(
        places.containsKey(LocationField.CSG_ID)
            || !(places.containsKey(LocationField.ACCESS_MODE)
                || places.containsKey(LocationField.CMI)),
        "accessMode and cmi need a csgId");
  }

  /** This position, at the node that another location names. */
  public Location under(Location other) {
    Map<LocationField, String> all = new HashMap<>(other.places);
    all.keySet().removeIf(place -> !place.namesTheNode());
    all.putAll(places);
    return new Location(all, at, paged);
  }

  /** AgeOfLocationInformation, in minutes. */
  public Optional<Integer> ageAt(Instant now) {
    return Optional.ofNullable(at)
        .map(then -> (int) Math.max(0, Math.min(MAX_AGE, Duration.between(then, now).toMinutes())));
  }
}
