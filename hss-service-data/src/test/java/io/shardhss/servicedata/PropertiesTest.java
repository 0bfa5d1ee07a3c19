package io.shardhss.servicedata;

import static io.shardhss.servicedata.Vectors.AOC;
import static io.shardhss.servicedata.Vectors.MEMBER;
import static io.shardhss.servicedata.Vectors.MMTEL;
import static io.shardhss.servicedata.Vectors.PILOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.FaPilot;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.convert.Conversion;
import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.XmlData;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class PropertiesTest {
  private static final String SEED = "29364";

  @Property(seed = SEED, tries = 2000)
  @StatisticsReport(onFailureOnly = true)
  void anyBytesAreRefusedOrComeBack(
      @ForAll @Size(max = 40) byte[] bytes, @ForAll @IntRange(max = 5) int identifier) {
    if (bytes.length >= 4) {
      ByteBuffer.wrap(bytes).putShort((short) identifier).putShort((short) (bytes.length & ~3));
    }
    refusedOrStable(() -> BinaryData.fromBytes(bytes));
  }

  @Property(seed = SEED, tries = 2000)
  @StatisticsReport(onFailureOnly = true)
  void damagedDatasetsAreRefusedOrComeBackAndConvert(@ForAll Random random) {
    byte[] bytes = HexFormat.of().parseHex(MMTEL + AOC + PILOT + MEMBER);
    for (int damage = random.nextInt(4); damage >= 0; damage--) {
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    }
    refusedOrStable(() -> BinaryData.fromBytes(bytes))
        .filter(data -> random.nextInt(10) == 0)
        .ifPresent(
            data ->
                assertThat(
                        ForwardingTest.targets(Conversion.toXml((BinaryData) data, "").result())
                            .keySet())
                    .isEqualTo(ForwardingTest.targets(data).keySet()));
  }

  @Property(seed = SEED, tries = 1000)
  @StatisticsReport(onFailureOnly = true)
  void damagedXmlIsRefusedOrComesBack(@ForAll Random random) {
    List<String> lines =
        new ArrayList<>(
            Vectors.resource(List.of("mmtel.xml", "odb.xml", "camel.xml").get(random.nextInt(3)))
                .lines()
                .toList());
    int line = random.nextInt(lines.size());
    switch (random.nextInt(4)) {
      case 0 -> lines.remove(line);
      case 1 -> lines.add(line, lines.get(random.nextInt(lines.size())));
      case 2 ->
          lines.set(
              line, lines.get(line).replaceFirst(">", " xmlns:q='urn:q' q:a='1'><q:b>&amp;</q:b>"));
      default ->
          lines.set(
              line,
              new StringBuilder(lines.get(line))
                  .deleteCharAt(random.nextInt(lines.get(line).length()))
                  .toString());
    }
    refusedOrStable(() -> Indication.decodeAny(String.join("\n", lines)))
        .filter(data -> data.json().has("mmtelServices"))
        .ifPresent(
            data ->
                assertThat(ForwardingTest.targets(Conversion.toBinary((XmlData) data).result()))
                    .isEqualTo(generalTargets(data)));
  }

  /** The binary option has no rules for certain callers. */
  private static Map<Forwarding, String> generalTargets(Content data) {
    Map<Forwarding, String> targets = ForwardingTest.targets(data);
    targets
        .keySet()
        .removeIf(
            one ->
                SupplementaryServices.of(data)
                    .path("forwarding")
                    .path(Choice.name(one))
                    .has("selective"));
    return targets;
  }

  @Property(seed = SEED, tries = 300)
  void anyTextsComeBackAlignedAndInOrder(@ForAll @Size(max = 20) List<String> texts) {
    List<String> targets = texts.stream().map(text -> text.replaceAll("\\p{Cs}", "")).toList();
    Mmtel mmtel = Mmtel.BLANK;
    List<Service> services = List.copyOf(Mmtel.TARGET.services());
    for (int i = 0; i < targets.size(); i++) {
      mmtel = mmtel.with(Mmtel.TARGET.of(services.get(i % services.size())), targets.get(i));
    }
    BinaryData data =
        BinaryData.EMPTY
            .with(mmtel)
            .with(
                FaPilot.BLANK.with(
                    FaPilot.MEMBERS, targets.stream().map(FaPilot.Member::of).toList()));
    assertThat(BinaryData.fromBase64(data.text())).isEqualTo(data);

    ByteBuffer bytes = ByteBuffer.wrap(mmtel.bytes());
    int next = 124;
    for (int pointer = 36; pointer <= 68; pointer += 8) {
      assertThat((int) bytes.getChar(pointer)).isEqualTo(next);
      next += bytes.getChar(pointer + 2);
    }
    assertThat(bytes.limit()).isEqualTo(bytes.getChar(2)).isEqualTo((next + 3) / 4 * 4);
  }

  /** Both outcomes must be common, or the property would show nothing. */
  private static Optional<Content> refusedOrStable(Supplier<Content> reading) {
    Statistics.coverage(
        coverage -> {
          coverage.check(true).percentage(share -> share > 2);
          coverage.check(false).percentage(share -> share > 2);
        });
    Content data;
    try {
      data = reading.get();
    } catch (ServiceDataException refused) {
      Statistics.collect(false);
      return Optional.empty();
    }
    Statistics.collect(true);
    assertThat(Indication.decodeAny(data.text()).json()).isEqualTo(data.json());
    assertThat(Indication.fromAnyJson(data.json()).text()).isEqualTo(data.text());
    return Optional.of(data);
  }
}
