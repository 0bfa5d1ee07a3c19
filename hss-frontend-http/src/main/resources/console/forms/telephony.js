// The supplementary services of TS 29.364, in either of its options.
import { get, send } from "../base/api.js";
import { effectiveItem, itemAddress } from "./item-editor.js";
import { changedFields, patchOf } from "./item-fields.js";

const FORWARDINGS = {
  unconditional: "Always forward to",
  busy: "When busy, forward to",
  "no-reply": "When there is no reply, forward to",
  "not-reachable": "When not reachable, forward to",
  "not-logged-in": "When not registered, forward to",
};

const MODES = [
  ["permanent", "On every call"],
  ["temporary", "As the user chooses for each call"],
];

const DEFAULTS = [
  ["presentation-restricted", "Withheld"],
  ["presentation-not-restricted", "Shown"],
];

const RESTRICTION = {
  active: { label: "Switched on", type: "flag" },
  mode: { label: "It applies", type: "choice", options: MODES, wide: true },
  defaultBehaviour: { label: "If the user does not choose", type: "choice", options: DEFAULTS },
};

const SERVICES = {
  forwarding: [
    "Call forwarding",
    {
      ...mapValues(FORWARDINGS, (label) => ({ label, format: "target", example: "Off", wide: true })),
      noReplyTimer: { label: "Seconds until no reply", type: "number", min: 5, max: 180 },
    },
  ],
  incomingBarring: [
    "Barring of incoming calls",
    flags({ all: "Bar all", anonymous: "Bar anonymous callers", roaming: "Bar while roaming" }),
  ],
  outgoingBarring: [
    "Barring of outgoing calls",
    flags({
      all: "Bar all",
      international: "Bar international calls",
      internationalExceptHome: "Bar international calls, except home",
      roaming: "Bar while roaming",
    }),
  ],
  cw: ["Call waiting", flags({ active: "Switched on" })],
  oip: ["Seeing who calls", flags({ active: "Switched on" })],
  oir: ["Withholding the number when calling", RESTRICTION],
  tip: ["Seeing who answers", flags({ active: "Switched on" })],
  tir: ["Withholding the number when answering", RESTRICTION],
};

export const xmlOption = telephony("MMTEL-Services", "XML");
export const binaryOption = telephony("MMTEL-PSTN-ISDN-CS-BINARY", "binary");

function telephony(indication, option) {
  const address = (identity) => `${itemAddress(identity, indication)}/services`;
  return {
    indication,
    title: `Telephony services (${option})`,
    verb: `Edit the ${option} services`,
    nothing: "The operator allows no service yet.",
    fields: sections,
    oninput: allowWhatIsSwitchedOn,
    async load(identity) {
      const [{ exists, sharedBy }, { services, selectiveRules, nextSequenceNumber }] =
        await Promise.all([effectiveItem(identity, indication), get(address(identity))]);
      // In the form a forwarding is its target, and an empty one is off.
      const inForm = (one, key) => (key in FORWARDINGS ? (one.active ? one.target : undefined) : one);
      return {
        exists,
        sharedBy,
        sequenceNumber: nextSequenceNumber,
        value: { ...services, forwarding: mapValues(services.forwarding, inForm) },
        notes: Object.entries(selectiveRules).map(
          ([service, ids]) =>
            `${SERVICES[service][0]} also has rules for certain calls only: ${ids.join(", ")}. They are shown whole under “Service data”.`,
        ),
      };
    },
    save(identity, { value, sequenceNumber }, draft) {
      const forApi = ([key, target]) =>
        key.replace("forwarding.", "") in FORWARDINGS
          ? [key, { active: Boolean(target), target }]
          : [key, target];
      const services = patchOf(changedFields(sections(value), value, draft).map(forApi));
      return send("PATCH", address(identity), { body: { sequenceNumber, services } });
    },
  };
}

/** The value has only the settings that its option can hold. */
function sections(value) {
  return Object.entries(SERVICES).map(([service, [label, settings]]) => {
    const field = ([name, setting]) => ({
      ...setting,
      key: `${service}.${name}`,
      say: (own, whole) => whole[service].authorized && said(name, setting, own, whole[service]),
    });
    const held = Object.entries(settings).filter(([name]) => name in value[service]);
    const allowed = {
      key: `${service}.authorized`,
      type: "flag",
      label: "Allowed by the operator",
    };
    return { type: "section", label, fields: [allowed, ...held.map(field)] };
  });
}

/** A setting is mentioned only where it has an effect. */
function said(name, { options }, own, service) {
  if (name === "active") {
    return own ? "Yes" : "No";
  }
  const matters = {
    noReplyTimer: service["no-reply"],
    mode: service.active,
    defaultBehaviour: service.active && service.mode === "temporary",
  };
  const text = options?.find(([option]) => option === own)[1] ?? (own === true ? "Yes" : own);
  return (name in matters ? matters[name] : true) && text && String(text);
}

/** Nothing applies in a service that is not allowed, and whoever sets it means it to apply. */
function allowWhatIsSwitchedOn({ target }) {
  const allowed = target.closest(".card").querySelector("input");
  const isOn = target.type === "checkbox" ? target.checked : target.value !== "";
  if (isOn && !allowed.checked && target !== allowed) {
    allowed.click();
  }
}

function flags(labels) {
  return mapValues(labels, (label) => ({ label, type: "flag" }));
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, one]) => [key, change(one, key)]));
}
