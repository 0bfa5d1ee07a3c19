package io.shardhss.load.generator;

import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Checks;
import java.util.Locale;

/**
 * Who takes part in a load.
 *
 * @param pattern a public identity with a run of {@code #} for the user's number
 * @param server the application server that sends the requests; the watchers are named after it
 * @param size the bytes of each user's ServiceData
 */
public record Participants(
    String pattern, int users, HostName server, int watchers, HostName realm, int size) {
  public static final String USUAL_USERS = "sip:load-#######@ims.test";

  public Participants {
    Checks.require(
        pattern.matches("[^#]*:[^#]*#{1,9}[^#]*"),
        "--user takes a URI with one run of up to nine #, such as " + USUAL_USERS);
    int digits = pattern.lastIndexOf('#') - pattern.indexOf('#') + 1;
    Checks.require(users <= Math.pow(10, digits), "--user has too few # for " + users + " users");
    new PublicIdentity(pattern.replace('#', '0'));
  }

  public String user(int number) {
    return pattern.replaceFirst("#+", String.format(Locale.ROOT, "%0" + digits() + "d", number));
  }

  public HostName watcher(int number) {
    return new HostName("watcher" + (number + 1) + "." + server);
  }

  int digits() {
    return pattern.lastIndexOf('#') - pattern.indexOf('#') + 1;
  }
}
