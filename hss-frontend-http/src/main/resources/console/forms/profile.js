// The form of a service profile (TS 29.328 table D.2).

/** In the order of table D.1. */
const SESSION_CASES = [
  "originating",
  "terminating",
  "terminating, unregistered",
  "originating, unregistered",
  "originating, diverted",
];

/** In the order of table D.1. */
const REGISTRATION_TYPES = ["initial registration", "re-registration", "de-registration"];

const CONDITIONS = [
  {
    label: "Method",
    keys: ["method", "registrationType"],
    fields: [
      { key: "method", label: "Method", required: true, example: "INVITE" },
      {
        key: "registrationType",
        label: "A REGISTER counts only if it is",
        type: "subset",
        options: [...REGISTRATION_TYPES.entries()],
        hint: "Tick two at most. With none, every REGISTER counts.",
      },
    ],
  },
  {
    label: "Request-URI",
    keys: ["requestUri"],
    fields: [{ key: "requestUri", label: "Request-URI", required: true }],
  },
  {
    label: "SIP header",
    keys: ["sipHeader"],
    fields: [
      { key: "sipHeader.header", label: "Header", required: true },
      { key: "sipHeader.content", label: "Content" },
    ],
  },
  {
    label: "Session case",
    keys: ["sessionCase"],
    fields: [
      {
        key: "sessionCase",
        label: "Session case",
        type: "choice",
        required: true,
        options: [...SESSION_CASES.entries()],
      },
    ],
  },
  {
    label: "Session description",
    keys: ["sessionDescription"],
    fields: [
      { key: "sessionDescription.line", label: "SDP line", required: true },
      { key: "sessionDescription.content", label: "Content" },
    ],
  },
];

const freshPoint = () => ({ groups: [0] });

const TRIGGER = [
  {
    key: "cnf",
    label: "It applies when",
    type: "choice",
    wide: true,
    options: [
      [false, "all conditions of some group hold"],
      [true, "some condition of every group holds"],
    ],
  },
  {
    key: "points",
    type: "list",
    noun: "condition",
    title: condition,
    fresh: freshPoint,
    fields: [
      { type: "oneOf", label: "Condition", cases: CONDITIONS },
      { key: "groups", label: "Groups", type: "numbers", required: true },
      { key: "conditionNegated", label: "Negated", type: "flag" },
    ],
  },
];

const CRITERION = [
  {
    key: "serverName",
    label: "Server name",
    format: "sipUri",
    required: true,
    wide: true,
    suggest: "servers",
    example: "sip:as1.ims.test",
  },
  {
    key: "priority",
    label: "Priority",
    type: "number",
    required: true,
    hint: "The lowest is first.",
  },
  {
    key: "defaultHandling",
    label: "If the server fails",
    type: "choice",
    options: [
      [undefined, "Not set"],
      ["SESSION_CONTINUED", "Continue the session"],
      ["SESSION_TERMINATED", "End the session"],
    ],
  },
  {
    key: "trigger",
    type: "optional",
    label: "Trigger",
    noun: "trigger",
    fresh: () => ({ cnf: false, points: [freshPoint()] }),
    fields: TRIGGER,
  },
  {
    type: "more",
    label: "More fields",
    fields: [
      { key: "dsaiTags", label: "DSAI tags", type: "words", hint: "Separated by commas." },
      {
        key: "profilePartIndicator",
        label: "Applies to users who are",
        type: "choice",
        options: [
          [undefined, "Registered or not"],
          ["REGISTERED", "Registered"],
          ["UNREGISTERED", "Unregistered"],
        ],
      },
      { key: "includeRegisterRequest", label: "Include the REGISTER", type: "flag" },
      { key: "includeRegisterResponse", label: "Include its response", type: "flag" },
      { key: "serviceInfo", label: "Service information", type: "lines", wide: true },
    ],
  },
];

export const profile = {
  noun: "service profile",
  plural: "Service profiles",
  path: "/service-profiles",
  role: "admin",
  name: { label: "Name", example: "voice", wide: true },
  about: "A change applies to every identity that has this profile.",
  deletion: "This is possible only while no identity has it.",
  suggestions: ["servers"],
  arrange: (stored) => ({ ...stored, filterCriteria: byPriority(stored.filterCriteria) }),
  fresh: {},
  fields: [
    {
      type: "section",
      label: "Initial filter criteria",
      fields: [
        {
          key: "filterCriteria",
          type: "list",
          noun: "criterion",
          title: ({ priority, serverName }) => serverName && `${priority ?? ""} · ${serverName}`,
          fresh: (others) => ({
            priority: Math.max(0, ...others.map((x) => x.priority ?? 0)) + 10,
          }),
          fields: CRITERION,
        },
      ],
    },
    {
      type: "section",
      label: "Shared iFC sets",
      fields: [
        {
          key: "sharedIfcSets",
          label: "Sets that it includes",
          type: "numbers",
          wide: true,
          hint: "Their ids, separated by commas.",
        },
      ],
    },
  ],
};

/** In the order in which an S-CSCF tries them. */
export function byPriority(criteria) {
  return criteria?.toSorted((one, other) => one.priority - other.priority);
}

/** A service point trigger, in words. */
export function condition(point) {
  const { method, requestUri, sipHeader: header, sessionCase, sessionDescription: sdp } = point;
  const match = (name, content) => (content ? `${name} ~ ${content}` : name);
  const types = point.registrationType?.map((type) => REGISTRATION_TYPES[type] ?? type);
  const text =
    (method && types ? `${method} (${types.join(" or ")})` : method) ??
    (requestUri && match("Request-URI", requestUri)) ??
    (header && match(`header ${header.header ?? ""}`, header.content)) ??
    (sdp && match(`SDP ${sdp.line ?? ""}`, sdp.content)) ??
    SESSION_CASES[sessionCase] ??
    sessionCase;
  return text && point.conditionNegated ? `not ${text}` : text;
}
