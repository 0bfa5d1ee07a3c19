package io.shardhss.cli;

import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.LocationRequest.Flag;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.server.node.Demo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sh-Pull. */
@Command(
    name = "pull",
    description = "Reads data (Sh-Pull).",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss sh pull sip:alice@ims.test forwarding",
      "  hss sh pull 15550100 --reference IMSPublicIdentity,MSISDN",
      "  hss sh pull sip:alice@ims.test forwarding --hss hss.ims.test \\",
      "      --ca-file ca.pem --certificate-file as1.pem --key-file as1.key"
    })
final class PullCommand implements Callable<Integer> {
  @Mixin private final ShOptions sh = new ShOptions();
  @Mixin private final ShSubject subject = new ShSubject();

  @Option(
      names = "--domain",
      paramLabel = "NAME",
      split = ",",
      description =
          "For LocationInformation and UserState: cs, or any of ps, eps, twan and 5gs. Default:"
              + " eps.")
  private List<String> domains = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "FLAG",
      split = ",",
      description =
          "For LocationInformation and CSRN: active-retrieval, serving-nodes-only, time-zone,"
              + " time-zone-only, eps-in-cs, rat-type, pre-paging.")
  private List<String> flags = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    String user = subject.user();
    List<Domain> where =
        domains.isEmpty()
            ? List.of(Domain.EPS)
            : choose("--domain", domains, Domain.values(), Domain::label);
    Checks.require(
        where.size() == 1 || !where.contains(Domain.CS),
        "One request cannot ask for cs and another --domain");
    Set<Flag> how =
        Set.copyOf(
            choose(
                "--with",
                flags,
                Flag.values(),
                flag -> flag.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    List<Topic> topics = subject.topics(sh.originHost(Demo.WRITER), where);
    try (ShSession session = sh.connect()) {
      ShMessage answer = session.ask(requests -> requests.pull(user, topics, how));
      Hss.OUT.println(answer.result() + "\n" + ShDisplay.of(answer));
    }
    return 0;
  }

  private static <T> List<T> choose(
      String option, List<String> given, T[] all, Function<T, String> name) {
    return given.stream()
        .distinct()
        .map(
            word ->
                Stream.of(all)
                    .filter(one -> name.apply(one).equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InvalidValueException(
                                option
                                    + " takes "
                                    + Stream.of(all).map(name).collect(Collectors.joining(", "))
                                    + ", not "
                                    + Checks.quote(word))))
        .toList();
  }
}
