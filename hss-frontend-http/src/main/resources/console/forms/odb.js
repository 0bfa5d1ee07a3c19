// Operator determined barring (TS 29.364 §10), which the user cannot change.
import { Problem, send } from "../base/api.js";
import { effectiveItem, itemAddress } from "./item-editor.js";
import { changedFields, patchOf } from "./item-fields.js";

const INDICATION = "IMS-ODB-Information";
const PREMIUM = "outgoingPremiumRateBarring.premiumRate";
const ABROAD = "WhenRoamingOutsideHplmnCountry";
const INTERNATIONAL = {
  international: "International ones",
  "international-except-home": "International ones, except home",
};

const SECTIONS = [
  section("Calls and roaming", [
    choice("outgoingBarring", "Barred outgoing calls", {
      all: "All",
      ...INTERNATIONAL,
      "when-roaming": "All, while abroad",
    }),
    choice("incomingBarring", "Barred incoming calls", {
      all: "All",
      "when-roaming": "All, while abroad",
    }),
    choice("barringOfRoaming", "Barred roaming", {
      "outside-home-network": "Outside the home network",
      "outside-home-country": "Outside the home country",
    }),
  ]),
  section("Premium rate calls", [
    flag(`${PREMIUM}CommunicationsInformation`, "Bar information"),
    flag(`${PREMIUM}CommunicationsEntertainment`, "Bar entertainment"),
    flag(`${PREMIUM}CallsInformation${ABROAD}`, "Bar information while abroad"),
    flag(`${PREMIUM}CallsEntertainment${ABROAD}`, "Bar entertainment while abroad"),
  ]),
  section("Settings and transfers", [
    choice("divertedToAddressRegistrationBarring", "Barred new forwarding targets", {
      all: "All",
      ...INTERNATIONAL,
    }),
    choice("simpleInvocationOfCommunicationTransferBarring", "Barred transfers", {
      all: "All",
      "any-leg-charged": "Those with a charged leg",
      "any-leg-international": "Those with an international leg",
    }),
    flag("barringOfSupplementaryServicesManagement", "Bar the user from changing services"),
    flag("invocationOfChargeableCommunicationTransferBarring", "Bar transfers with two charged legs"),
    flag("multipleInvocationOfCommunicationTransferBarring", "Bar several transfers at a time"),
  ]),
  section(
    "The operator's own kinds",
    [1, 2, 3, 4].map((type) => flag(`operatorSpecificBarring.type${type}`, `Bar type ${type}`)),
  ),
];

export const operatorBarring = {
  indication: INDICATION,
  title: "Barring by the operator",
  verb: "Edit the barring",
  nothing: "The operator bars nothing.",
  fields: () => SECTIONS,
  async load(identity) {
    const { decoded, problem, sequenceNumber, sharedBy } = await effectiveItem(identity, INDICATION);
    if (problem) {
      throw new Problem(409, problem);
    }
    return { value: decoded?.odb.telephony ?? {}, sequenceNumber, sharedBy };
  },
  save(identity, { value, sequenceNumber }, draft) {
    const decoded = { odb: { telephony: patchOf(changedFields(SECTIONS, value, draft)) } };
    const body = { sequenceNumber, decoded };
    return send("PATCH", `${itemAddress(identity, INDICATION)}/decoded`, { body });
  },
};

function section(label, fields) {
  return { type: "section", label, fields };
}

function choice(key, label, options) {
  const all = [[undefined, "None"], ...Object.entries(options)];
  return { key, label, type: "choice", options: all, wide: true };
}

function flag(key, label) {
  return { key, label, type: "flag" };
}
