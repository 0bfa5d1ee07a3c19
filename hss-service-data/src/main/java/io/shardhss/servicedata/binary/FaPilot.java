package io.shardhss.servicedata.binary;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Options.GroupType;
import io.shardhss.servicedata.value.Options.Membership;
import java.util.List;

/** Dataset 3: the flexible alerting group of which the user is the pilot (§6.4.4). */
public final class FaPilot extends KnownDataset<FaPilot> {
  static final int IDENTIFIER = 3;
  static final Layout<FaPilot> LAYOUT = new Layout<>(HEADER, 12, FaPilot::new);

  public static final Field<FaPilot, Boolean> PILOT_IS_MEMBER =
      LAYOUT.flag("pilotIsMember", 4, 31, 31, false);
  public static final Field<FaPilot, GroupType> GROUP_TYPE =
      LAYOUT.bits("groupType", 4, 30, 30, Choice.named(GroupType.class), GroupType.SINGLE_USER);
  public static final Field<FaPilot, Membership> MEMBERSHIP =
      LAYOUT.bits("membership", 4, 29, 29, Choice.named(Membership.class), Membership.PERMANENT);
  public static final Field<FaPilot, List<Member>> MEMBERS =
      LAYOUT.list("members", 8, Member.ENTRY);

  public static final FaPilot BLANK = LAYOUT.blank();

  /** An entry of FA_members_list (§6.4.4.6). */
  public static final class Member extends Struct<Member> {
    private static final Layout<Member> ENTRY = new Layout<>(0, 8, Member::new);

    public static final Field<Member, String> IDENTITY = ENTRY.text("identity", 0);

    private Member(State<Member> state) {
      super(state);
    }

    public static Member of(String identity) {
      return ENTRY.blank().with(IDENTITY, identity);
    }
  }

  private FaPilot(State<FaPilot> state) {
    super(IDENTIFIER, state);
  }
}
