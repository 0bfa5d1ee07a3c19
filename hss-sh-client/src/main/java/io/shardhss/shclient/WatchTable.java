package io.shardhss.shclient;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.ProtocolException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The watches of a client, by user. An HSS may spell an identity in its own way, so all spellings
 * of a name share a key. Users who share a key by chance only cost each other a read.
 */
final class WatchTable {
  private static final int MAX_WATCHES = 100_000;
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\w+:\\+?|\\+?)([0-9][0-9().-]*+)(?:[;@].*)?");

  private final Map<String, Set<ShWatch>> byKey = new HashMap<>();
  private final Map<ShWatch, Set<String>> keys = new HashMap<>();

  /** Files a watch under one more name. */
  synchronized void add(ShWatch watch, String name) {
    if (keys.size() == MAX_WATCHES && !keys.containsKey(watch)) {
      throw new IllegalStateException("A client may have at most 100,000 watches");
    }
    keys.computeIfAbsent(watch, any -> new HashSet<>()).add(key(name));
    byKey.computeIfAbsent(key(name), any -> new HashSet<>()).add(watch);
  }

  /** Gives the other watches of the same user. */
  synchronized Set<ShWatch> remove(ShWatch watch) {
    Set<ShWatch> others = new HashSet<>();
    for (String key : requireNonNullElse(keys.remove(watch), Set.<String>of())) {
      Set<ShWatch> same = requireNonNull(byKey.get(key));
      same.remove(watch);
      others.addAll(same);
      byKey.remove(key, Set.of());
    }
    return others;
  }

  synchronized List<ShWatch> all() {
    return List.copyOf(keys.keySet());
  }

  /** A connection is lost, and notifications may be lost with it. */
  void disconnected() {
    all().forEach(ShWatch::disconnected);
  }

  /**
   * Answers a PNR. One that nobody watches for gets 3004, so that it stays owed to whoever watches
   * under this Origin-Host, in another process or later.
   */
  ResultCode notified(DiameterMessage request) {
    try {
      String name = UserIdentity.nameIn(request);
      UserData news = UserData.in(request);
      boolean taken = false;
      for (ShWatch watch : named(Stream.concat(Stream.of(name), news.wildcard().stream()))) {
        taken |= watch.offer(name, news);
      }
      return taken ? ResultCode.SUCCESS : ResultCode.TOO_BUSY;
    } catch (ProtocolException garbled) {
      return ResultCode.USER_DATA_NOT_RECOGNIZED;
    }
  }

  private synchronized List<ShWatch> named(Stream<String> names) {
    return names
        .flatMap(name -> byKey.getOrDefault(key(name), Set.of()).stream())
        .distinct()
        .toList();
  }

  /**
   * Leaves out all that canonical forms differ in (TS 29.328 §6): escapes, case, parameters and
   * separators.
   */
  private static String key(String name) {
    String plain =
        URLDecoder.decode(name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8)
            .toLowerCase(Locale.ROOT);
    Matcher number = NUMBER.matcher(plain);
    return number.matches()
        ? number.group(1).replaceAll("\\D", "")
        : plain.replaceFirst("[;?].*", "");
  }
}
