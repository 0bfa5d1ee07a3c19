package io.shardhss.servicedata.schema;

import static io.shardhss.servicedata.xml.Declaration.element;

import io.shardhss.servicedata.value.Choice;
import io.shardhss.servicedata.value.Flag;
import io.shardhss.servicedata.xml.Leaf;
import io.shardhss.servicedata.xml.Node;
import io.shardhss.servicedata.xml.XmlData;

/**
 * IMS-ODB-Information: operator determined barring (§10.2). An enum is in the order of its codes.
 */
public final class Odb {
  public static final Node SCHEMA = XmlData.newSchema();
  private static final Node TELEPHONY =
      SCHEMA
          .add(element("OdbForImsOrientedServices").as("odb").required())
          .add(element("OdbForImsMultimediaTelephonyServices").as("telephony"));

  /** §10.2 prints it without its g. A document keeps the spelling that it has. */
  public static final Leaf<Outgoing> OUTGOING =
      TELEPHONY.add(
          element("OutgoingBarring").orSpelled("OutgoinBarring"), Choice.numbered(Outgoing.class));

  public static final Leaf<Incoming> INCOMING = choice("IncomingBarring", Incoming.class);
  public static final Leaf<Roaming> ROAMING = choice("BarringOfRoaming", Roaming.class);

  private static final Node PREMIUM = TELEPHONY.add(element("OutgoingPremiumRateBarring"));
  public static final Leaf<Boolean> PREMIUM_INFORMATION =
      flag(PREMIUM, "PremiumRateCommunicationsInformation");
  public static final Leaf<Boolean> PREMIUM_ENTERTAINMENT =
      flag(PREMIUM, "PremiumRateCommunicationsEntertainment");
  public static final Leaf<Boolean> PREMIUM_INFORMATION_ABROAD =
      flag(PREMIUM, "PremiumRateCallsInformationWhenRoamingOutsideHplmnCountry");
  public static final Leaf<Boolean> PREMIUM_ENTERTAINMENT_ABROAD =
      flag(PREMIUM, "PremiumRateCallsEntertainmentWhenRoamingOutsideHplmnCountry");

  private static final Node SPECIFIC = TELEPHONY.add(element("OperatorSpecificBarring"));
  public static final Leaf<Boolean> TYPE_1 = flag(SPECIFIC, "Type1");
  public static final Leaf<Boolean> TYPE_2 = flag(SPECIFIC, "Type2");
  public static final Leaf<Boolean> TYPE_3 = flag(SPECIFIC, "Type3");
  public static final Leaf<Boolean> TYPE_4 = flag(SPECIFIC, "Type4");

  public static final Leaf<Boolean> SERVICE_MANAGEMENT =
      flag(TELEPHONY, "BarringOfSupplementaryServicesManagement");
  public static final Leaf<DivertedTo> DIVERTED_TO =
      choice("DivertedToAddressRegistrationBarring", DivertedTo.class);
  public static final Leaf<Transfer> TRANSFER =
      choice("SimpleInvocationOfCommunicationTransferBarring", Transfer.class);
  public static final Leaf<Boolean> CHARGEABLE_TRANSFER =
      flag(TELEPHONY, "InvocationOfChargeableCommunicationTransferBarring");
  public static final Leaf<Boolean> MULTIPLE_TRANSFER =
      flag(TELEPHONY, "MultipleInvocationOfCommunicationTransferBarring");

  public static final XmlData BLANK = new XmlData(SCHEMA.blank());

  /** Which outgoing communications are barred. */
  public enum Outgoing {
    ALL,
    INTERNATIONAL,
    INTERNATIONAL_EXCEPT_HOME,
    WHEN_ROAMING
  }

  /** Which incoming communications are barred. */
  public enum Incoming {
    ALL,
    WHEN_ROAMING
  }

  /** Where roaming is barred. */
  public enum Roaming {
    OUTSIDE_HOME_NETWORK,
    OUTSIDE_HOME_COUNTRY
  }

  /** Which addresses the user may not divert to. */
  public enum DivertedTo {
    ALL,
    INTERNATIONAL,
    INTERNATIONAL_EXCEPT_HOME
  }

  /** Which transfers are barred. */
  public enum Transfer {
    ALL,
    ANY_LEG_CHARGED,
    ANY_LEG_INTERNATIONAL
  }

  private Odb() {}

  private static Leaf<Boolean> flag(Node parent, String name) {
    return parent.add(element(name), Flag.BOOLEAN, false);
  }

  private static <E extends Enum<E>> Leaf<E> choice(String name, Class<E> type) {
    return TELEPHONY.add(element(name), Choice.numbered(type));
  }
}
