package io.shardhss.servicedata.convert;

import static io.shardhss.servicedata.schema.MmtelServices.FA;
import static io.shardhss.servicedata.schema.MmtelServices.FA_AS_MEMBER;
import static io.shardhss.servicedata.schema.MmtelServices.FA_AS_PILOT;
import static io.shardhss.servicedata.schema.MmtelServices.FA_DEFAULT;
import static io.shardhss.servicedata.schema.MmtelServices.FA_DEFAULT_GROUP;
import static io.shardhss.servicedata.schema.MmtelServices.FA_GROUP;
import static io.shardhss.servicedata.schema.MmtelServices.FA_GROUP_ACTIVE;
import static io.shardhss.servicedata.schema.MmtelServices.FA_GROUP_TYPE;
import static io.shardhss.servicedata.schema.MmtelServices.FA_MEMBER;
import static io.shardhss.servicedata.schema.MmtelServices.FA_MEMBERSHIP;
import static io.shardhss.servicedata.schema.MmtelServices.FA_PILOT;
import static io.shardhss.servicedata.schema.MmtelServices.FA_SPECIFIC;

import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.binary.FaMember;
import io.shardhss.servicedata.binary.FaMember.Group;
import io.shardhss.servicedata.binary.FaPilot;
import io.shardhss.servicedata.binary.Mmtel;
import io.shardhss.servicedata.convert.Mapping.Granted;
import io.shardhss.servicedata.value.Service;
import io.shardhss.servicedata.xml.Markup;
import io.shardhss.servicedata.xml.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Flexible alerting. The operator's part in XML is for a pilot or for a member, and a pilot wins.
 *
 * @param identity the user's own, which XML needs for a pilot and the binary option does not hold
 */
record Alerting(String identity) implements Mapping {
  @Override
  public Part toXml(BinaryData binary, Part xml) {
    Optional<Boolean> inForce = binary.find(Mmtel.class).map(mmtel -> mmtel.isInForce(Service.FA));
    Optional<FaPilot> pilot = binary.find(FaPilot.class);
    Optional<FaMember> member = binary.find(FaMember.class);
    if (pilot.isEmpty() && member.isEmpty() && !inForce.orElse(false)) {
      return xml;
    }
    List<Group> groups = member.orElse(FaMember.BLANK).get(FaMember.GROUPS);
    Optional<Group> usual = groups.stream().filter(group -> group.get(Group.DEFAULT)).findFirst();
    Part user =
        xml.with(FA_DEFAULT.active(), usual.map(group -> group.get(Group.ACTIVE)).orElse(false))
            .with(FA_SPECIFIC.active(), true)
            .withParts(
                FA_GROUP,
                groups.stream()
                    .map(
                        group ->
                            FA_GROUP.of(uri(group)).with(FA_GROUP_ACTIVE, group.get(Group.ACTIVE)))
                    .toList());
    boolean authorized = inForce.orElse(true);
    return pilot.isPresent()
        ? write(pilot.get(), user.with(FA_AS_PILOT.authorized(), authorized))
        : user.with(FA_AS_MEMBER.authorized(), authorized)
            .with(FA_DEFAULT_GROUP, usual.map(Alerting::uri).orElse(""));
  }

  private Part write(FaPilot pilot, Part xml) {
    return xml.with(FA_PILOT, identity)
        .with(FA_GROUP_TYPE, pilot.get(FaPilot.GROUP_TYPE))
        .with(FA_MEMBERSHIP, pilot.get(FaPilot.MEMBERSHIP))
        .withParts(
            FA_MEMBER,
            pilot.get(FaPilot.MEMBERS).stream()
                .map(one -> FA_MEMBER.of(Markup.cleaned(one.get(FaPilot.Member.IDENTITY))))
                .toList());
  }

  @Override
  public BinaryData toBinary(Part xml, BinaryData binary) {
    if (!xml.has(FA)) {
      return binary;
    }
    boolean isPilot = xml.has(FA_AS_PILOT.node());
    BinaryData read =
        new Granted(Service.FA, isPilot ? FA_AS_PILOT : FA_AS_MEMBER).toBinary(xml, binary);
    read = isPilot ? read.with(pilot(xml)) : read;
    List<Group> groups = groups(xml);
    return isPilot && groups.isEmpty()
        ? read
        : read.with(FaMember.BLANK.with(FaMember.GROUPS, groups));
  }

  private static FaPilot pilot(Part xml) {
    List<String> members = xml.values(FA_MEMBER);
    return FaPilot.BLANK
        .with(FaPilot.PILOT_IS_MEMBER, xml.find(FA_PILOT).filter(members::contains).isPresent())
        .with(FaPilot.GROUP_TYPE, xml.find(FA_GROUP_TYPE).orElseThrow())
        .with(FaPilot.MEMBERSHIP, xml.find(FA_MEMBERSHIP).orElseThrow())
        .with(FaPilot.MEMBERS, members.stream().map(FaPilot.Member::of).toList());
  }

  private static List<Group> groups(Part xml) {
    Optional<String> usual = xml.find(FA_DEFAULT_GROUP).filter(uri -> !uri.isEmpty());
    boolean active = xml.find(FA_SPECIFIC.active()).orElseThrow();
    List<Group> groups = new ArrayList<>();
    for (Part group : xml.parts(FA_GROUP)) {
      groups.add(
          Group.of(group.find(FA_GROUP).orElseThrow())
              .with(Group.ACTIVE, active && group.find(FA_GROUP_ACTIVE).orElseThrow())
              .with(Group.DEFAULT, usual.equals(group.find(FA_GROUP))));
    }
    if (usual.isPresent() && !xml.values(FA_GROUP).contains(usual.get())) {
      groups.add(
          Group.of(usual.get())
              .with(Group.ACTIVE, xml.find(FA_DEFAULT.active()).orElseThrow())
              .with(Group.DEFAULT, true));
    }
    return groups;
  }

  private static String uri(Group group) {
    return Markup.cleaned(group.get(Group.PILOT));
  }
}
