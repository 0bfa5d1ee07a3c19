package io.shardhss.servicedata.binary;

import java.util.List;

/** Dataset 4: the flexible alerting groups of which the user is a member (§6.4.5). */
public final class FaMember extends KnownDataset<FaMember> {
  static final int IDENTIFIER = 4;
  static final Layout<FaMember> LAYOUT = new Layout<>(HEADER, 12, FaMember::new);

  public static final Field<FaMember, List<Group>> GROUPS = LAYOUT.list("groups", 8, Group.ENTRY);

  public static final FaMember BLANK = LAYOUT.blank();

  /** An entry of FA_groups_list (§6.4.5.6). */
  public static final class Group extends Struct<Group> {
    private static final Layout<Group> ENTRY = new Layout<>(0, 8, Group::new);

    public static final Field<Group, String> PILOT = ENTRY.text("pilot", 0);
    public static final Field<Group, Boolean> ACTIVE = ENTRY.flag("active", 4, 31, 31, false);
    public static final Field<Group, Boolean> DEFAULT = ENTRY.flag("default", 4, 30, 30, false);

    private Group(State<Group> state) {
      super(state);
    }

    /** A group in which the user is not active, and which is not a default one. */
    public static Group of(String pilot) {
      return ENTRY.blank().with(PILOT, pilot);
    }
  }

  private FaMember(State<FaMember> state) {
    super(IDENTIFIER, state);
  }
}
