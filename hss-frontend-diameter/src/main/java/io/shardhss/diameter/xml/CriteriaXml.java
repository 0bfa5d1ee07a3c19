package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.XmlWriter.coded;
import static io.shardhss.diameter.xml.XmlWriter.element;
import static io.shardhss.diameter.xml.XmlWriter.leaf;
import static io.shardhss.diameter.xml.XmlWriter.leaves;

import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.Trigger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An initial filter criterion, as table D.2 has it. */
final class CriteriaXml {
  private CriteriaXml() {}

  static String of(FilterCriterion criterion) {
    String server =
        new XmlWriter()
            .add(
                0,
                leaf("ServerName", criterion.serverName())
                    + coded("DefaultHandling", criterion.defaultHandling())
                    + leaf("ServiceInfo", criterion.serviceInfo()))
            .add(1, criterion.includeRegisterRequest() ? element("IncludeRegisterRequest", "") : "")
            .add(
                1,
                criterion.includeRegisterResponse() ? element("IncludeRegisterResponse", "") : "")
            .close();
    return element(
        "InitialFilterCriteria",
        leaf("Priority", criterion.priority())
            + of(criterion.trigger())
            + element("ApplicationServer", server)
            + coded("ProfilePartIndicator", criterion.profilePartIndicator()));
  }

  private static String of(@Nullable Trigger trigger) {
    return trigger == null
        ? ""
        : element(
            "TriggerPoint",
            leaf("ConditionTypeCNF", trigger.cnf())
                + trigger.points().stream().map(CriteriaXml::of).collect(Collectors.joining()));
  }

  private static String of(Trigger.Point point) {
    return element(
        "SPT",
        new XmlWriter()
            .add(
                0,
                leaf("ConditionNegated", point.conditionNegated())
                    + leaves("Group", point.groups()))
            .add(
                0,
                leaf("RequestURI", point.requestUri())
                    + leaf("Method", point.method())
                    + coded("SessionCase", point.sessionCase()))
            .add(
                0,
                of("SIPHeader", "Header", point.sipHeader())
                    + of("SessionDescription", "Line", point.sessionDescription()))
            .add(
                1,
                point.registrationTypes().stream()
                    .map(type -> coded("RegistrationType", type))
                    .collect(Collectors.joining()))
            .close());
  }

  private static String of(String name, String part, Trigger.@Nullable Match match) {
    return match == null
        ? ""
        : element(name, leaf(part, match.name()) + leaf("Content", match.content()));
  }
}
