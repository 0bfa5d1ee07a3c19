package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Diameter realms that a node serves. Its own comes first. */
public record Realms(List<HostName> all) {
  private static final int MAX = 64;

  /** TS 23.003 §13.2 and §19.2. */
  private static final Pattern OF_A_PLMN =
      Pattern.compile("(ims|epc)(\\.mnc[0-9]{2,3}\\.mcc[0-9]{3}\\.3gppnetwork\\.org)");

  public Realms {
    all = Checks.atMost(MAX, "realms", all);
  }

  /** A network's IMS realm brings its EPC realm along, and the other way round. */
  public static Realms of(HostName own, List<HostName> further) {
    Matcher plmn = OF_A_PLMN.matcher(own.name());
    List<HostName> implied =
        plmn.matches()
            ? List.of(
                own, new HostName((plmn.group(1).equals("ims") ? "epc" : "ims") + plmn.group(2)))
            : List.of(own);
    return new Realms(Stream.concat(implied.stream(), further.stream()).distinct().toList());
  }

  public HostName own() {
    return all.get(0);
  }

  /** The served realm with this name, or else the node's own. */
  public HostName named(String name) {
    return all.stream()
        .filter(realm -> realm.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(own());
  }

  /** The served realm in which a host's name lies, or else the node's own. */
  public HostName around(HostName host) {
    return all.stream()
        .filter(realm -> host.name().endsWith("." + realm.name()))
        .max(Comparator.comparingInt(realm -> realm.name().length()))
        .orElse(own());
  }

  @Override
  public String toString() {
    return all.stream().map(HostName::name).collect(Collectors.joining(", "));
  }
}
