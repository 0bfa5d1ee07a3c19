// The form of an APN.

const RATE = { type: "number", max: 4e12, example: "1 000 000 000" };

export const BIT_RATES = [
  { key: "ambr.uplink", label: "Uplink, bit/s", ...RATE },
  { key: "ambr.downlink", label: "Downlink, bit/s", ...RATE },
];

export const ADDRESS_TYPES = new Map([
  [undefined, "IPv4 and IPv6"],
  ["ipv4", "IPv4"],
  ["ipv6", "IPv6"],
  ["ipv4-or-ipv6", "IPv4 or IPv6"],
]);

export const apn = {
  noun: "APN",
  plural: "APNs",
  path: "/apns",
  role: "admin",
  name: { label: "Name", example: "internet", format: "apn", wide: true },
  about: "A change is sent to the MME of every attached user who has this APN.",
  deletion: "This is possible only while no subscriber has it.",
  fresh: { qci: 9 },
  fields: [
    {
      type: "section",
      label: "Default bearer",
      fields: [
        {
          key: "qci",
          label: "QCI",
          type: "number",
          required: true,
          min: 1,
          max: 254,
          hint: "5 for IMS.",
        },
        { key: "priority", label: "Priority", type: "number", min: 1, max: 15, example: "15" },
        { key: "addressType", label: "Addresses", type: "choice", options: [...ADDRESS_TYPES] },
        {
          key: "preemptible",
          label: "Gives way to a higher priority",
          type: "choice",
          options: [
            [undefined, "Yes"],
            [false, "No"],
          ],
        },
        ...BIT_RATES,
        { key: "mayPreempt", label: "Displaces a lower priority", type: "flag" },
      ],
    },
  ],
};
