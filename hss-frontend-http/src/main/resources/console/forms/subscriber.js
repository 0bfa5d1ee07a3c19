// The form of a subscriber.
import { BIT_RATES } from "./apn.js";

const WRITE_ONLY = "Never shown. Empty keeps the stored one.";

const PUBLIC_IDENTITY = [
  { key: "uri", label: "URI", required: true, wide: true, example: "sip:dave@ims.test" },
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
      { key: "serverName", label: "Hosted by", hint: "The SIP URI of a service’s server." },
    ],
  },
];

const PACKET_CORE = [
  { key: "apns", label: "APNs", type: "words", wide: true, hint: "The first is the default." },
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
  { key: "forbiddenAccess", label: "Forbidden access", type: "words", example: "utran, geran" },
  { key: "visitedPlmns", label: "May roam in", type: "words", hint: "MCC and MNC. Empty is any." },
  {
    key: "staticAddresses",
    type: "list",
    noun: "static address",
    title: ({ address }) => address,
    fields: [
      { key: "apn", label: "APN", required: true },
      { key: "address", label: "IP address", required: true },
    ],
  },
];

const REGISTRATION = [
  { key: "ims.preferredScscfs", label: "Preferred S-CSCFs", type: "words", wide: true },
  { key: "ims.mandatoryCapabilities", label: "Mandatory capabilities", type: "numbers" },
  { key: "ims.optionalCapabilities", label: "Optional capabilities", type: "numbers" },
  {
    key: "ims.visitedNetworks",
    label: "Visited networks",
    type: "words",
    wide: true,
    hint: "Where it may register beside its home. Empty is any.",
  },
  { key: "ims.suspended", label: "Suspended", type: "flag" },
];

const PRIVATE_IDENTITY = [
  {
    key: "id",
    label: "Private identity",
    required: true,
    wide: true,
    example: "dave@ims.test",
    hint: "Its keys and password do not follow it to another name.",
  },
  { key: "imsi", label: "IMSI", wide: true },
  { key: "iccid", label: "ICCID", wide: true },
  {
    type: "more",
    label: "Keys and password",
    fields: [
      { key: "aka.k", label: "K", type: "secret", hint: WRITE_ONLY },
      { key: "aka.opc", label: "OPc", type: "secret", hint: WRITE_ONLY },
      { key: "aka.amf", label: "AMF", hint: "Four hex digits." },
      { key: "password", label: "SIP Digest password", type: "secret", hint: WRITE_ONLY },
    ],
  },
  { type: "more", label: "Packet core", fields: PACKET_CORE },
  {
    type: "more",
    label: "More fields",
    fields: [
      { key: "msisdns", label: "Its own MSISDNs", type: "words", hint: "The basic number first." },
      { key: "externalIdentifiers", label: "External identifiers", type: "words" },
      { key: "stnSr", label: "STN-SR" },
      { key: "ipSmGwNumber", label: "IP-SM-GW number" },
      { key: "scAddress", label: "Service centre address" },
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
  hasPage: true,
  name: { label: "Subscriber id", example: "dave", wide: true },
  deletion: "Its identities, keys and service data go. Its history stays until it is erased.",
  suggestions: { profiles: ["/service-profiles", "name"] },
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
