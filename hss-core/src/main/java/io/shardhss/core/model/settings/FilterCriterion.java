package io.shardhss.core.model.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An initial filter criterion (TS 29.328 table D.2), with the DSAIs that may mask it.
 *
 * @param sharedSet the shared iFC set from which its service profile has it
 */
public record FilterCriterion(
    int priority,
    @Nullable Trigger trigger,
    ServerName serverName,
    @Nullable DefaultHandling defaultHandling,
    @Nullable String serviceInfo,
    boolean includeRegisterRequest,
    boolean includeRegisterResponse,
    @Nullable ProfilePart profilePartIndicator,
    List<String> dsaiTags,
    @Nullable Integer sharedSet) {

  /** In the order of table D.1. */
  public enum DefaultHandling {
    SESSION_CONTINUED,
    SESSION_TERMINATED
  }

  /** In the order of table D.1. */
  public enum ProfilePart {
    REGISTERED,
    UNREGISTERED
  }

  public FilterCriterion {
    Checks.require(priority >= 0, "priority must not be negative");
    if (serviceInfo != null) {
      Checks.text("serviceInfo", serviceInfo, 8192);
    }
    dsaiTags = Checks.atMost(64, "dsaiTags", dsaiTags);
    dsaiTags.forEach(tag -> Checks.line("a tag in dsaiTags", tag, 256));
  }

  public FilterCriterion(
      int priority,
      @Nullable Trigger trigger,
      ServerName serverName,
      @Nullable DefaultHandling defaultHandling,
      @Nullable String serviceInfo,
      boolean includeRegisterRequest,
      boolean includeRegisterResponse,
      @Nullable ProfilePart profilePartIndicator,
      List<String> dsaiTags) {
    this(
        priority,
        trigger,
        serverName,
        defaultHandling,
        serviceInfo,
        includeRegisterRequest,
        includeRegisterResponse,
        profilePartIndicator,
        dsaiTags,
        null);
  }

  /** Whether it is a terminating service for the unregistered state (TS 29.228 §6.1.4.1). */
  public boolean servesUnregistered() {
    return profilePartIndicator != ProfilePart.REGISTERED
        && (trigger == null
            || trigger.canHoldIn(Trigger.SessionCase.TERMINATING_UNREGISTERED)
            || (profilePartIndicator == ProfilePart.UNREGISTERED
                && trigger.canHoldIn(Trigger.SessionCase.TERMINATING_SESSION)));
  }

  FilterCriterion from(int set) {
    return with(dsaiTags, set);
  }

  /** What a server sees of it: the DSAIs and the set are the HSS's own business. */
  public FilterCriterion withoutTags() {
    return with(List.of(), null);
  }

  private FilterCriterion with(List<String> tags, @Nullable Integer set) {
    return new FilterCriterion(
        priority,
        trigger,
        serverName,
        defaultHandling,
        serviceInfo,
        includeRegisterRequest,
        includeRegisterResponse,
        profilePartIndicator,
        tags,
        set);
  }

  /** The text of a record names every field and holds every value, as its encoding does. */
  long weight() {
    return toString().getBytes(UTF_8).length;
  }
}
