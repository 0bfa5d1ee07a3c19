package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An IP address, or a network in CIDR notation. IPv4 is held in its mapped form (RFC 4291
 * §2.5.5.2).
 *
 * @param high the first 64 bits
 * @param prefix how many of the 128 bits count
 */
public record AddressRange(long high, long low, int prefix) {
  private static final int BITS = 128;
  private static final int MAPPED_BITS = 96;
  private static final long MAPPED = 0xFFFF;
  private static final int GROUPS = 8;

  /** No leading zeros, since some programs read those as octal. */
  private static final String OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

  private static final Pattern DOTTED_END =
      Pattern.compile("(?<=:)" + String.join("\\.", OCTET, OCTET, OCTET, OCTET) + "$");
  private static final Pattern FORM = Pattern.compile("([0-9a-fA-F:.]{2,45})(?:/([0-9]{1,3}))?");
  private static final Pattern ZEROS = Pattern.compile("(^|:)0(:0)+(:|$)");

  public static AddressRange parse(String text) {
    String wrong = Checks.quote(text) + " is not an IP address, or a network such as 10.0.0.0/8";
    Matcher parts = FORM.matcher(text.strip());
    Checks.require(parts.matches(), wrong);
    boolean dotted = !parts.group(1).contains(":");
    Checks.require(!dotted || parts.group(1).contains("."), wrong);
    List<String> groups = groups((dotted ? "::ffff:" : "") + parts.group(1));
    Checks.require(
        groups.size() == GROUPS && groups.stream().allMatch(one -> one.matches("\\p{XDigit}{1,4}")),
        wrong);
    int skipped = dotted ? MAPPED_BITS : 0;
    int prefix = parts.group(2) == null ? BITS : skipped + Integer.parseInt(parts.group(2));
    Checks.require(
        prefix <= BITS, Checks.quote(text) + " has a prefix of over " + (BITS - skipped) + " bits");
    AddressRange given =
        new AddressRange(join(groups.subList(0, 4)), join(groups.subList(4, GROUPS)), prefix);
    AddressRange network = given.cutTo(prefix);
    Checks.require(
        network.equals(given),
        Checks.quote(text) + " has bits beyond its prefix; its network is " + network);
    return network;
  }

  /** The 4 or 16 bytes of one address. No IPv6 network holds an IPv4 address, not even ::/0. */
  public boolean contains(byte[] address) {
    long upper = 0;
    long lower = address.length == 4 ? MAPPED : 0;
    for (byte next : address) {
      upper = (upper << 8) | (lower >>> 56);
      lower = (lower << 8) | (next & 0xFF);
    }
    AddressRange one = new AddressRange(upper, lower, BITS);
    return one.isIpv4() == isIpv4() && one.cutTo(prefix).equals(this);
  }

  /** RFC 5952 §4, and no prefix for a single address. */
  @Override
  public String toString() {
    String address = isIpv4() ? dotted() : colons();
    return prefix == BITS ? address : address + "/" + (prefix - (isIpv4() ? MAPPED_BITS : 0));
  }

  public boolean isOneAddress() {
    return prefix == BITS;
  }

  /** The 4 or 16 bytes of its first address. */
  public byte[] bytes() {
    byte[] all = HexFormat.of().parseHex("%016x%016x".formatted(high, low));
    return isIpv4() ? Arrays.copyOfRange(all, MAPPED_BITS / 8, all.length) : all;
  }

  public boolean isIpv4() {
    return high == 0 && low >>> 32 == MAPPED;
  }

  private AddressRange cutTo(int bits) {
    return new AddressRange(high & mask(bits), low & mask(bits - Long.SIZE), bits);
  }

  private static long mask(int bits) {
    return bits <= 0 ? 0 : -1L << Math.max(0, Long.SIZE - bits);
  }

  /** Spells out the two short forms of RFC 4291 §2.2. */
  private static List<String> groups(String address) {
    String hex =
        DOTTED_END
            .matcher(address)
            .replaceFirst(
                end ->
                    "%x%02x:%x%02x"
                        .formatted(
                            IntStream.rangeClosed(1, 4)
                                .mapToObj(octet -> Integer.valueOf(end.group(octet)))
                                .toArray()));
    int gap = hex.indexOf("::");
    if (gap < 0) {
      return split(hex);
    }
    List<String> before = split(hex.substring(0, gap));
    List<String> after = split(hex.substring(gap + 2));
    Stream<String> zeros =
        Stream.generate(() -> "0").limit(Math.max(1, GROUPS - before.size() - after.size()));
    return Stream.concat(Stream.concat(before.stream(), zeros), after.stream()).toList();
  }

  private static List<String> split(String groups) {
    return groups.isEmpty() ? List.of() : List.of(groups.split(":", -1));
  }

  private static long join(List<String> groups) {
    return groups.stream()
        .mapToLong(group -> Long.parseLong(group, 16))
        .reduce(0, (bits, group) -> (bits << 16) | group);
  }

  private String dotted() {
    return IntStream.of(24, 16, 8, 0)
        .mapToObj(shift -> Long.toString((low >>> shift) & 0xFF))
        .collect(Collectors.joining("."));
  }

  private String colons() {
    String whole =
        IntStream.range(0, GROUPS)
            .mapToObj(i -> Long.toHexString(((i < 4 ? high : low) >>> (48 - i % 4 * 16)) & 0xFFFF))
            .collect(Collectors.joining(":"));
    return ZEROS
        .matcher(whole)
        .results()
        .max(Comparator.comparingInt((MatchResult run) -> run.group().replace(":", "").length()))
        .map(run -> whole.substring(0, run.start()) + "::" + whole.substring(run.end()))
        .orElse(whole);
  }
}
