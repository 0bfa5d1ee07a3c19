package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.HexFormat;
import java.util.UUID;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;

/** The name of an alias group: opaque, stable and never reused. It begins with its owner's slot. */
public record GroupId(String name) implements EntityId {
  private static final Pattern FORM = Pattern.compile("[0-9a-f]{4}-[0-9a-f-]{36}");

  public GroupId {
    Checks.matching(FORM, name, "the id of a group");
  }

  public static GroupId fresh(SubscriberId owner, RandomGenerator random) {
    UUID unique = new UUID(random.nextLong(), random.nextLong());
    return new GroupId(HexFormat.of().toHexDigits((short) owner.slot()) + "-" + unique);
  }

  @Override
  public String key() {
    return name;
  }

  @Override
  public int slot() {
    return HexFormat.fromHexDigits(name, 0, 4);
  }

  @Override
  public String toString() {
    return name;
  }
}
