package io.shardhss.core.identity;

import io.shardhss.core.value.Checks;
import java.util.regex.Pattern;

/** The SIP URI of a server, kept as it was written: its parameters matter to routing. */
public record ServerName(String uri) {
  private static final Pattern FORM = Pattern.compile("(?i)sips?:[^\\s;?]\\S*");

  public ServerName {
    Checks.line("a server name", uri, PublicIdentity.MAX_LENGTH);
    Checks.matching(FORM, uri, "a SIP URI");
  }

  @Override
  public String toString() {
    return uri;
  }
}
