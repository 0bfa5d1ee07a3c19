package io.shardhss.servicedata.binary;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Currencies;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.value.Options.ChargeFormat;
import io.shardhss.servicedata.value.Options.Obligation;
import io.shardhss.servicedata.value.PerService;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.Type;
import java.util.List;

/** Dataset 2, AOC (§6.4.3). */
public final class AdviceOfCharge extends KnownDataset<AdviceOfCharge> {
  static final int IDENTIFIER = 2;
  static final Layout<AdviceOfCharge> LAYOUT = new Layout<>(HEADER, 12, AdviceOfCharge::new);

  /** Each has two bits in each field, in this order. */
  private static final List<Service> TYPES = List.of(Service.AOC_S, Service.AOC_D, Service.AOC_E);

  public static final PerService<Field<AdviceOfCharge, Boolean>> SUBSCRIBED =
      field("subscribed", 31, Flag.BOOLEAN, false);
  public static final PerService<Field<AdviceOfCharge, Obligation>> OBLIGATION =
      field("obligation", 23, Choice.named(Obligation.class), Obligation.NONE);

  /** In the last byte, as the diagrams have it. Table 6.4.3.6-2 repeats the bits of 6.4.3.4-2. */
  public static final PerService<Field<AdviceOfCharge, ChargeFormat>> FORMAT =
      field("format", 7, Choice.named(ChargeFormat.class), ChargeFormat.NONE);

  /** A number from ISO 4217, or 0 for none. */
  public static final Field<AdviceOfCharge, Integer> CURRENCY =
      LAYOUT.bits("currency", 8, 31, 0, Currencies.ISO_4217, 0);

  public static final AdviceOfCharge BLANK = LAYOUT.blank();

  private AdviceOfCharge(State<AdviceOfCharge> state) {
    super(IDENTIFIER, state);
  }

  private static <T> PerService<Field<AdviceOfCharge, T>> field(
      String name, int first, Type.Coded<T> type, T initial) {
    return PerService.each(
        TYPES,
        service -> {
          int high = first - 2 * TYPES.indexOf(service);
          return LAYOUT.bits(service.key() + "." + name, 4, high, high - 1, type, initial);
        });
  }
}
