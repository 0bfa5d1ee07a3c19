// The forms of application servers and other Diameter peers.
export const ROLES = new Map([
  ["relay", "Relay"],
  ["cscf", "CSCF"],
  ["mme", "MME or SGSN"],
  ["aaa", "AAA server"],
  ["bsf", "Bootstrapping server (BSF)"],
  ["hss", "HSS behind Dh"],
]);

const ADMISSION = [
  {
    key: "allowedAddresses",
    label: "Allowed addresses",
    type: "words",
    wide: true,
    hint: "Such as 192.0.2.0/24, separated by commas. Empty allows any.",
  },
  {
    key: "maxMessageSize",
    label: "Largest message, bytes",
    type: "number",
    min: 1024,
    max: 16_777_215,
    hint: "The HSS sends it none that is larger.",
  },
  { key: "tls", label: "Require TLS", type: "flag" },
];

export const server = {
  noun: "application server",
  plural: "Application servers",
  path: "/application-servers",
  role: "admin",
  name: { label: "Origin-Host", example: "as3.ims.test", format: "host", wide: true },
  deletion: "Its connections close, and its subscriptions end.",
  fresh: { permissions: { pull: [0] } },
  fields: [
    {
      type: "section",
      label: "Server",
      fields: [
        {
          key: "serverName",
          label: "Server name",
          format: "sipUri",
          wide: true,
          hint: "The SIP URI by which filter criteria name it.",
        },
      ],
    },
    {
      type: "section",
      label: "Permissions",
      hint: "Withdrawing Subscribe ends the server’s subscriptions to that data for good.",
      fields: [{ key: "permissions", type: "permissions" }],
    },
    { type: "section", label: "Admission", fields: ADMISSION },
  ],
};

export const peer = {
  noun: "peer",
  plural: "Peers",
  path: "/peers",
  role: "admin",
  name: { label: "Origin-Host", example: "dra.ims.test", format: "host", wide: true },
  deletion: "Its connections close.",
  fresh: { role: "relay" },
  fields: [
    {
      type: "section",
      label: "Peer",
      fields: [
        { key: "role", label: "Role", type: "choice", required: true, options: [...ROLES] },
        { key: "realm", label: "Realm", format: "host", hint: "Only for an MME or an HSS." },
        {
          key: "address",
          label: "Address",
          hint: "HOST:PORT, if it waits to be dialled. TLS usually has port 5868.",
        },
        {
          key: "transport",
          label: "Transport",
          type: "choice",
          hint: "For dialling it.",
          options: [
            [undefined, "TCP"],
            ["sctp", "SCTP"],
          ],
        },
        {
          key: "plmns",
          label: "Visited networks",
          type: "words",
          format: "plmn",
          wide: true,
          example: "00101, 310260",
          hint: "The MCC and MNC for which an MME, an AAA server or a relay may speak. Empty is any.",
        },
      ],
    },
    { type: "section", label: "Admission", fields: ADMISSION },
  ],
};
