// The form of a subscriber.
import { BIT_RATES } from "./apn.js";

const WRITE_ONLY = "Never shown. Empty keeps the stored one.";

const TRACE_INFO = {
  key: "serviceLevelTraceInfo",
  label: "Service level trace information",
  type: "lines",
  wide: true,
};

const PUBLIC_IDENTITY = [
  {
    key: "uri",
    label: "URI",
    format: "uri",
    required: true,
    wide: true,
    example: "sip:dave@ims.test",
  },
  {
    key: "type",
    label: "Type",
    type: "choice",
    options: [
      [undefined, "User"],
      ["service", "Service (PSI)"],
      ["shared-data", "Shared data"],
    ],
  },
  { key: "barred", label: "Barred", type: "flag" },
  { key: "serviceProfile", label: "Service profile", suggest: "profiles", wide: true },
  { key: "implicitSet", label: "Implicit set", hint: "Its members register together." },
  { key: "aliasGroup", label: "Alias group", hint: "Its members share their data." },
  {
    type: "more",
    label: "More fields",
    fields: [
      {
        key: "privateIdentities",
        label: "Private identities",
        type: "words",
        wide: true,
        hint: "Separated by commas. Empty means all.",
      },
      { key: "servicePriorityLevel", label: "Service priority level", type: "number", max: 4 },
      { key: "serverName", label: "Hosted by", format: "sipUri", hint: "A service’s server." },
      TRACE_INFO,
      {
        key: "extendedPriorities",
        type: "list",
        noun: "extended priority",
        title: ({ namespace, level }) => namespace && `${namespace}.${level ?? ""}`,
        fields: [
          { key: "namespace", label: "Namespace", required: true, example: "wps" },
          { key: "level", label: "Level", required: true },
        ],
      },
    ],
  },
];

export const APNS = {
  key: "apns",
  label: "APNs",
  type: "words",
  format: "apn",
  suggest: "apns",
  wide: true,
  hint: "Separated by commas. The first is the default.",
};

export const WIFI_CALLING = { key: "non3gppAccess", label: "Wi-Fi calling", type: "flag" };

const PACKET_CORE = [
  APNS,
  ...BIT_RATES,
  {
    key: "barring",
    label: "Barred from",
    type: "choice",
    wide: true,
    options: [
      [undefined, "Nothing"],
      ["all", "All APNs"],
      ["home-apns", "Home APNs, when roaming"],
      ["visited-apns", "Visited APNs, when roaming"],
    ],
  },
  WIFI_CALLING,
  { key: "forbiddenAccess", label: "Forbidden access", type: "words", example: "utran, wlan" },
  {
    key: "visitedPlmns",
    label: "May roam in",
    type: "words",
    format: "plmn",
    hint: "MCC and MNC. Empty is any.",
  },
  {
    key: "networkAccess",
    label: "Network access",
    type: "choice",
    wide: true,
    options: [
      [undefined, "Packet and circuit"],
      ["packet", "Packet only"],
    ],
  },
  { key: "periodicTauTimer", label: "Periodic TAU timer, s", type: "number", max: 35_712_000 },
  {
    key: "staticAddresses",
    type: "list",
    noun: "static address",
    title: ({ address }) => address,
    fields: [
      { key: "apn", label: "APN", format: "apn", suggest: "apns", required: true },
      { key: "address", label: "IP address", required: true },
    ],
  },
];

const BOOTSTRAPPING = [
  { key: "gba.gbaU", label: "The card has GBA_U", type: "flag" },
  { key: "gba.lifetime", label: "Lifetime of keys, s", type: "number" },
  {
    key: "gba.services",
    type: "list",
    noun: "service",
    title: ({ id, type }) => id ?? type?.toString(),
    fields: [
      { key: "type", label: "Type", type: "number", required: true, hint: "2 is a proxy for Ut." },
      { key: "id", label: "Service identifier", hint: "Empty is the type." },
      { key: "nafGroup", label: "NAF group" },
      { key: "identities", label: "Identities", type: "words", hint: "Empty is the user’s own." },
      { key: "flags", label: "Authorization flags", type: "numbers" },
      {
        key: "keyChoice",
        label: "Key",
        type: "choice",
        options: [
          [undefined, "Not stated"],
          ["me", "The phone’s"],
          ["uicc", "The card’s"],
          ["me-uicc", "Either"],
        ],
      },
    ],
  },
];

const REGISTRATION = [
  {
    key: "ims.preferredScscfs",
    label: "Preferred S-CSCFs",
    type: "words",
    format: "sipUri",
    wide: true,
  },
  { key: "ims.mandatoryCapabilities", label: "Mandatory capabilities", type: "numbers" },
  { key: "ims.optionalCapabilities", label: "Optional capabilities", type: "numbers" },
  {
    key: "ims.visitedNetworks",
    label: "Visited networks",
    type: "words",
    wide: true,
    hint: "Where it may register beside its home. Empty is any.",
  },
  { key: "ims.suspended", label: "Suspended in the IMS only", type: "flag" },
];

const PRIVATE_IDENTITY = [
  {
    key: "id",
    label: "Private identity",
    format: "word",
    required: true,
    wide: true,
    example: "dave@ims.test",
    hint: "Its keys and password do not follow it to another name.",
  },
  { key: "imsi", label: "IMSI", format: "imsi", wide: true },
  { key: "iccid", label: "ICCID", format: "iccid", wide: true },
  {
    type: "more",
    label: "Keys and password",
    fields: [
      {
        key: "aka.algorithm",
        label: "Algorithm",
        type: "choice",
        hint: "For TUAK, give its TOPc as OPc.",
        options: [
          [undefined, "As stored, or Milenage"],
          ["milenage", "Milenage"],
          ["tuak", "TUAK"],
          ["xor", "XOR, for test SIMs"],
        ],
      },
      { key: "aka.k", label: "K", type: "secret", format: "key", hint: WRITE_ONLY },
      { key: "aka.opc", label: "OPc", type: "secret", format: "key", hint: WRITE_ONLY },
      { key: "aka.op", label: "OP", type: "secret", format: "key", hint: "In place of OPc." },
      { key: "aka.amf", label: "AMF", format: "amf", hint: "Four hex digits." },
      {
        key: "aka.resLength",
        label: "Bits of RES",
        type: "number",
        hint: "Empty keeps what is stored. It is 64 for a new SIM or a new algorithm.",
      },
      {
        key: "aka.keccakIterations",
        label: "TUAK iterations",
        type: "number",
        hint: "Empty keeps what is stored. It is 1 for a new SIM or a new algorithm.",
      },
      { key: "password", label: "SIP Digest password", type: "secret", hint: WRITE_ONLY },
    ],
  },
  { type: "more", label: "Packet core", fields: PACKET_CORE },
  { type: "more", label: "Bootstrapping (GBA)", fields: BOOTSTRAPPING },
  {
    type: "more",
    label: "More fields",
    fields: [
      {
        key: "msisdns",
        label: "Its own MSISDNs",
        type: "words",
        format: "msisdn",
        hint: "The basic number first.",
      },
      { key: "externalIdentifiers", label: "External identifiers", type: "words" },
      { key: "stnSr", label: "STN-SR", format: "msisdn" },
      { key: "ipSmGwNumber", label: "IP-SM-GW number", format: "msisdn" },
      { key: "scAddress", label: "Service centre address", format: "msisdn" },
      { key: "referenceLocation.accessType", label: "Fixed line: access type", example: "ADSL" },
      { key: "referenceLocation.accessInfo", label: "Fixed line: access information" },
      { key: "referenceLocation.accessValue", label: "Fixed line: access value" },
      TRACE_INFO,
    ],
  },
];

export const CHARGING = [
  { key: "charging.primaryOffline", label: "Primary offline" },
  { key: "charging.secondaryOffline", label: "Secondary offline" },
  { key: "charging.primaryOnline", label: "Primary online" },
  { key: "charging.secondaryOnline", label: "Secondary online" },
];

export const subscriber = {
  noun: "subscriber",
  plural: "Subscribers",
  path: "/subscribers",
  role: "provisioning",
  hasPage: true,
  name: { label: "Subscriber id", example: "dave", wide: true },
  deletion: "Its identities, keys and service data go. Its history stays until it is erased.",
  suggestions: ["profiles", "apns"],
  fresh: { publicIdentities: [{}], privateIdentities: [{}] },
  fields: [
    {
      type: "section",
      label: "Public identities",
      fields: [
        {
          key: "publicIdentities",
          type: "list",
          noun: "public identity",
          title: (user) => user.uri,
          fields: PUBLIC_IDENTITY,
        },
      ],
    },
    {
      type: "section",
      label: "Private identities",
      fields: [
        {
          key: "privateIdentities",
          type: "list",
          noun: "private identity",
          title: (user) => user.id,
          fields: PRIVATE_IDENTITY,
        },
      ],
    },
    {
      type: "section",
      label: "Numbers",
      fields: [
        {
          key: "msisdns",
          label: "MSISDNs",
          type: "words",
          format: "msisdn",
          wide: true,
          hint: "Separated by commas.",
        },
      ],
    },
    { type: "section", label: "IMS registration", fields: REGISTRATION },
    {
      type: "section",
      label: "Charging",
      hint: "Diameter URIs, such as aaa://cdf1.ims.test.",
      fields: CHARGING,
    },
  ],
};
