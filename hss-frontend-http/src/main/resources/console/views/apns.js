// The list of APNs.
import { path } from "../base/address.js";
import { bitRate } from "../base/format.js";
import { ADDRESS_TYPES, apn } from "../forms/apn.js";
import { card, link } from "../parts/page.js";
import { table } from "../parts/table.js";
import { listing } from "./listing.js";

const USUAL_RATE = 1e9;

const COLUMNS = {
  Name: ({ name }) => link(path`#/apns/${name}`, name),
  QCI: ({ qci }) => String(qci),
  Priority: ({ priority = 15 }) => String(priority),
  Addresses: ({ addressType }) => ADDRESS_TYPES.get(addressType),
  Uplink: ({ ambr }) => bitRate(ambr?.uplink ?? USUAL_RATE),
  Downlink: ({ ambr }) => bitRate(ambr?.downlink ?? USUAL_RATE),
};

const OPTIONS = { key: ({ name }) => name, numeric: ["Uplink", "Downlink"] };

export const apns = listing(
  apn,
  {
    picture: "apn",
    about: "The packet networks that subscribers attach to.",
    advice: "For VoLTE, make internet with QCI 9 and ims with QCI 5.",
  },
  (items) => card({}, table(apn.plural, COLUMNS, items, OPTIONS)),
);
