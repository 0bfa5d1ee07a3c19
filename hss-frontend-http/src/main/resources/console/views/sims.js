// The stock of SIMs.
import { parameters, path } from "../base/address.js";
import { get } from "../base/api.js";
import { sentence } from "../base/format.js";
import { go } from "../base/router.js";
import { digits } from "../forms/formats.js";
import { APNS, WIFI_CALLING } from "../forms/subscriber.js";
import { operation } from "../parts/operation.js";
import { card, empty, heading, linkButton } from "../parts/page.js";
import { queryForm } from "../parts/query.js";
import { PAGE, pager, table } from "../parts/table.js";

const SALE = [
  { key: "msisdn", label: "Number", format: "msisdn", hint: "With its country code." },
  { key: "id", label: "Subscriber id", hint: "By default, the IMSI." },
  { key: "serviceProfile", label: "Service profile", suggest: "profiles", wide: true },
  APNS,
  WIFI_CALLING,
];

const COLUMNS = { IMSI: ({ imsi }) => imsi, ICCID: ({ iccid }) => iccid, Sale: sellButton };

export async function sims({ query }) {
  const find = (text) => `#/sims${parameters({ sim: digits(text) })}`;
  return [
    heading("SIMs in stock", {
      about: "They can neither attach nor register until they are sold.",
    }),
    queryForm({ label: "IMSI or ICCID", verb: "Find", value: query.sim }, find),
    await (query.sim ? one(query.sim) : all(query.after)),
  ];
}

async function all(after) {
  const page = await get(`/sims${parameters({ limit: PAGE, after })}`);
  const advice = "Load a vendor’s file with hss import --stock.";
  return [
    card({}, page.items.length > 0 ? stock(page.items) : empty("sim", "No SIMs", advice)),
    pager(page),
  ];
}

async function one(name) {
  return card({}, await get(path`/sims/${name}`).then((sim) => stock([sim]), absent(name)));
}

function stock(items) {
  return table("SIMs in stock", COLUMNS, items, { numeric: ["Sale"] });
}

/** The API says who has a SIM that is sold. */
function absent(name) {
  return (failure) => {
    if (![400, 404].includes(failure.status)) {
      throw failure;
    }
    const search = linkButton("Search the subscribers", `#/search${parameters({ q: name })}`);
    return empty("sim", "Not in stock", sentence(failure.message), search);
  };
}

function sellButton({ imsi }) {
  return operation("Sell", {
    title: `Sell SIM ${imsi}?`,
    text: "A subscriber is created, with this SIM’s keys.",
    style: "small",
    inputs: SALE,
    request: (sale) => ["POST", path`/sims/${imsi}/sale`, sale],
    done: "Sold the SIM.",
    then: ({ id }) => go(path`#/subscribers/${id}`),
  });
}
