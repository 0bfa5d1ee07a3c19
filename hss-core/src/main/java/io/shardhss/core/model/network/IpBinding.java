package io.shardhss.core.model.network;

import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A device's addresses (TS 29.328 §7.6.14), as table D.1 spells them. */
public record IpBinding(
    @Nullable String ipv4Address,
    @Nullable String ipv6Prefix,
    @Nullable String ipv6InterfaceIdentifier) {
  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(\\.(?!$)|$)){4}");
  private static final Pattern PREFIX = Pattern.compile("(.*)/(12[0-8]|1[01][0-9]|[1-9]?[0-9])");
  private static final Pattern GROUPS =
      Pattern.compile("([0-9a-fA-F]{1,4}(:[0-9a-fA-F]{1,4}){0,7})?");

  public static final IpBinding NONE = new IpBinding(null, null, null);

  public IpBinding {
    Checks.require(
        ipv4Address == null || IPV4.matcher(ipv4Address).matches(),
        "ipv4Address must be an address such as 192.0.2.1");
    if (ipv6Prefix != null) {
      Matcher prefix = PREFIX.matcher(ipv6Prefix);
      Checks.require(
          prefix.matches() && isIpv6(prefix.group(1)),
          "ipv6Prefix must be a prefix such as 2001:db8::/64");
    }
    Checks.require(
        ipv6InterfaceIdentifier == null || isIpv6(ipv6InterfaceIdentifier),
        "ipv6InterfaceIdentifier must be an address such as ::1:2:3:4");
  }

  /** RFC 4291 §2.2: eight groups, or fewer around one {@code ::}. */
  private static boolean isIpv6(String text) {
    List<String> halves = List.of(text.split("::", -1));
    long groups = Stream.of(text.split(":", -1)).filter(group -> !group.isEmpty()).count();
    return halves.stream().allMatch(half -> GROUPS.matcher(half).matches())
        && (halves.size() == 1 ? groups == 8 : halves.size() == 2 && groups < 8);
  }
}
