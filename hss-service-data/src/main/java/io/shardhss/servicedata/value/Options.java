package io.shardhss.servicedata.value;

/** The choices that both options offer. Each lists its values in the order of their codes. */
public final class Options {
  private Options() {}

  /** Whether a service applies to every call, or the user chooses (§6.4.2.5). */
  public enum Mode {
    PERMANENT,
    TEMPORARY
  }

  /** What happens in the temporary mode when the user says nothing. */
  public enum Presentation {
    PRESENTATION_RESTRICTED,
    PRESENTATION_NOT_RESTRICTED
  }

  /** What OIR withholds. */
  public enum Restriction {
    ONLY_IDENTITY,
    ALL_PRIVATE_INFORMATION
  }

  /** Whether an identity is shown when a call is diverted (§6.4.2.12). */
  public enum Reveal {
    NO,
    YES,
    NOT_AS_GRUU
  }

  /** What becomes of the call to the served user when a diversion begins (§6.4.2.12A). */
  public enum OnInvocation {
    CLEAR_COMMUNICATION_ON_INVOCATION_OF_DIVERSION,
    RETAIN_UNTIL_ALERTING_AT_DIVERTED_TO_USER
  }

  /** What becomes of it when the diverted-to user rejects the call. */
  public enum OnRejection {
    NO_ACTION_AT_DIVERTING_USER,
    CONTINUE_TO_ALERT_DIVERTING_USER
  }

  /** Advice of charge for information (AoCI) or for charging (AoCC) (§6.4.3.4). */
  public enum Obligation {
    NONE,
    INFORMATION,
    CHARGING
  }

  /** §6.4.3.6. */
  public enum ChargeFormat {
    NONE,
    MONETARY,
    NON_MONETARY,
    CAI
  }

  /** The kind of a flexible alerting group (§6.4.4.3). */
  public enum GroupType {
    SINGLE_USER,
    MULTIPLE_USERS
  }

  /** Whether its members may leave it for a while. */
  public enum Membership {
    PERMANENT,
    DEMAND
  }
}
