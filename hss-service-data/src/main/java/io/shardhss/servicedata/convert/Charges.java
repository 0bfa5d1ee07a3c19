package io.shardhss.servicedata.convert;

import static io.shardhss.servicedata.schema.MmtelServices.ADVICE;
import static io.shardhss.servicedata.schema.MmtelServices.AOC;
import static io.shardhss.servicedata.schema.MmtelServices.CURRENCY;

import io.shardhss.servicedata.binary.AdviceOfCharge;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.value.Currencies;
import io.shardhss.servicedata.value.Options.Obligation;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Part;
import java.util.List;
import java.util.Optional;

/** Advice of charge: XML lists the kinds that are authorized. */
final class Charges implements Mapping {
  private static final String NO_CURRENCY = "XXX";

  @Override
  public Part toXml(BinaryData binary, Part xml) {
    Mmtel mmtel = binary.find(Mmtel.class).orElse(Mmtel.BLANK);
    List<Service> kinds =
        ADVICE.services().stream().filter(kind -> mmtel.get(Mmtel.AUTHORIZED.of(kind))).toList();
    Optional<AdviceOfCharge> found = binary.find(AdviceOfCharge.class);
    if (kinds.isEmpty() && found.isEmpty()) {
      return xml;
    }
    AdviceOfCharge aoc = found.orElse(AdviceOfCharge.BLANK);
    Part written =
        xml.with(AOC.authorized(), !kinds.isEmpty())
            .with(
                CURRENCY, Currencies.letters(aoc.get(AdviceOfCharge.CURRENCY)).orElse(NO_CURRENCY));
    for (Service kind : kinds) {
      MmtelServices.Advice advice = ADVICE.of(kind);
      Obligation obligation = aoc.get(AdviceOfCharge.OBLIGATION.of(kind));
      written = written.with(advice.activated(), mmtel.isInForce(kind));
      written =
          obligation == Obligation.NONE
              ? written.with(advice.nil(), true)
              : written.with(advice.obligation(), obligation);
    }
    return written;
  }

  @Override
  public BinaryData toBinary(Part xml, BinaryData binary) {
    if (!xml.has(AOC.node())) {
      return binary;
    }
    boolean authorized = xml.find(AOC.authorized()).orElseThrow();
    Mmtel mmtel = binary.find(Mmtel.class).orElseThrow();
    AdviceOfCharge aoc =
        AdviceOfCharge.BLANK.with(
            AdviceOfCharge.CURRENCY,
            xml.find(CURRENCY)
                .filter(letters -> !letters.equals(NO_CURRENCY))
                .flatMap(Currencies::number)
                .orElse(0));
    for (Service kind : ADVICE.services()) {
      MmtelServices.Advice advice = ADVICE.of(kind);
      boolean listed = xml.has(advice.node());
      mmtel =
          Mapping.set(
              mmtel, kind, authorized && listed, xml.find(advice.activated()).orElse(false));
      aoc =
          aoc.with(AdviceOfCharge.SUBSCRIBED.of(kind), listed)
              .with(
                  AdviceOfCharge.OBLIGATION.of(kind),
                  xml.find(advice.obligation()).orElse(Obligation.NONE));
    }
    return binary.with(mmtel).with(aoc);
  }
}
