package io.shardhss.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeSelectorTest {
  private static final Map<String, String> PREFIXES = Map.of("cp", "urn:cp", "x-1", "urn:x");
  private static final List<String> PIECES =
      List.of(
          "/",
          "[",
          "]",
          "@",
          "=",
          "\"",
          "'",
          "*",
          ":",
          "::",
          "a",
          "cp",
          "namespace",
          "1",
          "99999999999",
          "&",
          "&amp;",
          "&#0;",
          "<",
          "é",
          " ",
          "\n",
          "xmlns",
          "%");

  @Test
  void whatIsWrittenByTheGrammarIsReadBackThroughAUri() {
    Random random = new Random(4825);
    for (int round = 0; round < 2000; round++) {
      List<NodeSelector.Step> steps =
          Stream.generate(() -> step(random))
              .limit(1 + random.nextInt(NodeSelector.MAX_STEPS))
              .toList();
      int end = random.nextInt(3);
      NodeSelector selector =
          new NodeSelector(
              steps, end == 1 ? Optional.of(name(random)) : Optional.empty(), end == 2);
      String text =
          steps.stream().map(NodeSelectorTest::written).collect(Collectors.joining("/"))
              + selector
                  .attribute()
                  .map(name -> "/@" + written(name))
                  .orElse(end == 2 ? "/namespace::*" : "");
      String target =
          "/a/~~/"
              + URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("%2F", "/")
              + "?xmlns(cp=urn:cp)xmlns(x-1=urn:x)";

      assertThat(XcapUri.parse(target).selector()).as(text).isEqualTo(selector);
    }
  }

  @Test
  void anyOtherTextIsReadOrRefusedWith400() {
    Random random = new Random(6);
    Set<Integer> statuses = new HashSet<>();
    for (int round = 0; round < 20_000; round++) {
      String text =
          (round % 2 == 0 ? "" : "a[@b='") + noise(random, 6) + (round % 2 == 0 ? "" : "']");
      try {
        assertThat(NodeSelector.parse(text, PREFIXES).steps()).as(text).isNotEmpty();
        statuses.add(200);
      } catch (XcapException refusal) {
        statuses.add(refusal.response().status());
      }
    }
    assertThat(statuses).containsExactlyInAnyOrder(200, 400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "/a",
        "a/",
        "a//b",
        "@a",
        "a/@b/c",
        "a[b]",
        "a[@b=c]",
        "a[@b='c'][1]",
        "un:bound",
        "a/../b",
        "a[1 or 2]",
        "a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a/a"
      })
  void whatIsBeyondTheGrammarOrTheLimitIsRefused(String text) {
    assertThatThrownBy(() -> NodeSelector.parse(text, PREFIXES)).isInstanceOf(XcapException.class);
  }

  private static NodeSelector.Step step(Random random) {
    return new NodeSelector.Step(
        random.nextInt(5) == 0 ? new QName("*") : name(random),
        random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(random.nextInt(300)),
        random.nextBoolean()
            ? Optional.empty()
            : Optional.of(Map.entry(name(random), noise(random, 4).replace("\n", "").strip())));
  }

  private static QName name(Random random) {
    String local =
        List.of("rule", "NoReplyTimer", "a-b.c_1", "größe", "namespace").get(random.nextInt(5));
    String prefix = List.of("", "cp", "x-1").get(random.nextInt(3));
    return new QName(PREFIXES.getOrDefault(prefix, ""), local, prefix);
  }

  private static String noise(Random random, int most) {
    return random
        .ints(random.nextInt(most + 1), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  private static String written(NodeSelector.Step step) {
    return written(step.name())
        + step.position().stream().mapToObj(at -> "[" + at + "]").findFirst().orElse("")
        + step.test()
            .map(
                test ->
                    "[@%s=\"%s\"]"
                        .formatted(written(test.getKey()), Fragments.escape(test.getValue())))
            .orElse("");
  }

  private static String written(QName name) {
    return (name.getPrefix().isEmpty() ? "" : name.getPrefix() + ":") + name.getLocalPart();
  }
}
