package io.shardhss.load.generator;

import io.shardhss.core.model.value.Checks;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The weights of the three requests. */
public record Mix(int pull, int update, int subscribe) {
  public static final Mix USUAL = new Mix(84, 11, 5);
  public static final Mix PULLS = new Mix(1, 0, 0);
  public static final Mix UPDATES = new Mix(0, 1, 0);
  private static final Pattern FORM =
      Pattern.compile("([0-9]{1,6})[:/,]([0-9]{1,6})[:/,]([0-9]{1,6})");

  public Mix {
    Checks.require(pull + update + subscribe > 0, "--mix needs a weight above 0");
  }

  public static Mix parse(String text) {
    Matcher weights = FORM.matcher(text.replace(" ", ""));
    Checks.require(
        weights.matches(),
        "--mix takes PULL:UPDATE:SUBSCRIBE, such as 84:11:5, not " + Checks.quote(text));
    return new Mix(
        Integer.parseInt(weights.group(1)),
        Integer.parseInt(weights.group(2)),
        Integer.parseInt(weights.group(3)));
  }

  RequestKind draw(SplittableRandom random) {
    int lot = random.nextInt(pull + update + subscribe);
    return lot < pull
        ? RequestKind.PULL
        : lot < pull + update ? RequestKind.UPDATE : RequestKind.SUBSCRIBE;
  }
}
