package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a row that are about the packet core. A complaint does not quote a cell, which may
 * hold a key.
 */
public final class PacketCells {
  private PacketCells() {}

  public static List<ApnName> apns(String cell) {
    return read(cell, ApnName::new, "it must hold names such as internet or ims, between spaces");
  }

  public static Map<ApnName, List<AddressRange>> addresses(String cell) {
    return read(
            cell,
            PacketCells::address,
            "it must hold pairs such as internet=192.0.2.7, between spaces")
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey,
                Collectors.mapping(Map.Entry::getValue, Collectors.toUnmodifiableList())));
  }

  public static PacketService.@Nullable Barring barring(String cell) {
    return cell.isEmpty()
        ? null
        : Stream.of(PacketService.Barring.values())
            .filter(barring -> name(barring).equalsIgnoreCase(cell.replaceAll("[ _]", "-")))
            .findFirst()
            .orElseThrow(
                () -> new InvalidValueException("barring is all, home-apns or visited-apns"));
  }

  public static @Nullable Long bitRate(String cell) {
    Checks.require(cell.matches("[0-9]{0,13}"), "a bit rate is a whole number of bit/s");
    return cell.isEmpty() ? null : Long.valueOf(cell);
  }

  /** What has no column stays as it is stored. */
  static PacketService of(BulkRow row, PacketService stored) {
    Long uplink = bitRate(row.cell(Column.AMBR_UPLINK));
    Long downlink = bitRate(row.cell(Column.AMBR_DOWNLINK));
    return new PacketService(
        apns(row.cell(Column.APNS)),
        uplink == null && downlink == null ? null : BitRates.of(uplink, downlink),
        addresses(row.cell(Column.STATIC_ADDRESSES)),
        stored.forbiddenAccess(),
        barring(row.cell(Column.BARRING)),
        stored.visitedPlmns(),
        stored.packetOnly(),
        stored.periodicTauTimer(),
        row.isSet(Column.NON3GPP_ACCESS));
  }

  static Stream<String> addresses(PacketService service) {
    return service.apns().stream()
        .flatMap(
            apn ->
                service.staticAddresses().getOrDefault(apn, List.of()).stream()
                    .map(address -> apn + "=" + address));
  }

  static String name(PacketService.Barring barring) {
    return barring.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Map.Entry<ApnName, AddressRange> address(String pair) {
    int sign = pair.indexOf('=');
    return Map.entry(
        new ApnName(pair.substring(0, Math.max(0, sign))),
        AddressRange.parse(pair.substring(sign + 1)));
  }

  private static <T> List<T> read(String cell, Function<String, T> reader, String expected) {
    try {
      return Stream.of(cell.split("[\\h\\v,;|]+"))
          .filter(word -> !word.isEmpty())
          .map(reader)
          .toList();
    } catch (InvalidValueException wrong) {
      throw new InvalidValueException(expected);
    }
  }
}
