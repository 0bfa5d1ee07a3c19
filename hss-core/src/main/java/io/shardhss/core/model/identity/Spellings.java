package io.shardhss.core.model.identity;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What may have been meant by a name that somebody has typed or pasted. */
public final class Spellings {
  /** White space, and the invisible marks that come with pasted text. */
  private static final String BLANK = "\\s\\p{Z}\\p{Cf}";

  private static final Pattern BLANK_ENDS = Pattern.compile("^[" + BLANK + "]+|[" + BLANK + "]+$");

  /** A URI as a SIP header has it (RFC 3261 §20.10), perhaps with a display name and parameters. */
  private static final Pattern NAME_ADDR = Pattern.compile("[^<]*<([^<>]+)>(?:;.*)?");

  /** What stands between the digits of a number, and the trunk prefix in "+44 (0)20". */
  private static final Pattern SEPARATORS = Pattern.compile("\\(0\\)|[" + BLANK + "\\p{Pd}−()./]");

  private static final Pattern NUMBER = Pattern.compile("(?i)(?:tel:)?(\\+?[0-9]+f?)(?:;.*)?");
  private static final Pattern INITIAL = Pattern.compile("(?<![\\p{L}\\p{N}])\\p{L}");

  private Spellings() {}

  /** The text itself, and then its tidier forms. A leading 00 may be an IMSI's, so it goes last. */
  public static List<String> of(String text) {
    String bare = bare(text);
    List<String> all = new ArrayList<>(List.of(text, bare));
    String uri = PublicIdentity.numberIn(bare).map(PublicIdentity::uri).orElse(bare);
    Matcher number =
        NUMBER.matcher(
            SEPARATORS.matcher(Normalizer.normalize(uri, Normalizer.Form.NFKC)).replaceAll(""));
    if (number.matches()) {
      all.add(number.group(1));
      all.add(number.group(1).replaceFirst("^00", "+"));
    }
    return all.stream().distinct().toList();
  }

  /** The same, and then the text in lower case, with capital initials, and in upper case. */
  public static List<String> inAnyCase(String text) {
    String lower = bare(text).toLowerCase(Locale.ROOT);
    String initials =
        INITIAL.matcher(lower).replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT));
    return Stream.concat(
            of(text).stream(), Stream.of(lower, initials, lower.toUpperCase(Locale.ROOT)))
        .distinct()
        .toList();
  }

  private static String bare(String text) {
    String trimmed = BLANK_ENDS.matcher(text).replaceAll("");
    Matcher address = NAME_ADDR.matcher(trimmed);
    return address.matches() ? address.group(1).strip() : trimmed;
  }
}
