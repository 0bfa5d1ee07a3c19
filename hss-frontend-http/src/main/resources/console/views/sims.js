// The stock of SIMs.
import { parameters, path } from "../base/address.js";
import { get } from "../base/api.js";
import { go } from "../base/router.js";
import { digits, operation } from "../parts/operation.js";
import { card, empty, heading } from "../parts/page.js";
import { queryForm } from "../parts/query.js";
import { PAGE, pager, table } from "../parts/table.js";

const SALE = [
  { key: "msisdn", label: "Number", hint: "With its country code." },
  { key: "serviceProfile", label: "Service profile" },
  { key: "apns", label: "APNs", type: "words", hint: "The first is the default." },
  { key: "id", label: "Subscriber", hint: "Its id. By default, the IMSI." },
];

const COLUMNS = { IMSI: ({ imsi }) => imsi, ICCID: ({ iccid }) => iccid, Sale: sellButton };

export async function sims({ query }) {
  const page = query.sim
    ? { items: [await get(path`/sims/${query.sim}`)] }
    : await get(`/sims${parameters({ limit: PAGE, after: query.after })}`);
  const find = (text) => `#/sims${parameters({ sim: digits(text) })}`;
  return [
    heading("SIMs in stock", { about: "They can neither attach nor register until they are sold." }),
    queryForm({ label: "IMSI or ICCID", verb: "Find", value: query.sim }, find),
    card(
      {},
      page.items.length > 0
        ? table("SIMs in stock", COLUMNS, page.items)
        : empty("sim", "No SIMs", "Load a vendor's file with hss import --stock."),
    ),
    pager(page),
  ];
}

function sellButton({ imsi }) {
  return operation("Sell", {
    title: `Sell SIM ${imsi}?`,
    text: "A subscriber is created, with this SIM's keys.",
    style: "small",
    inputs: SALE,
    request: (sale) => ["POST", path`/sims/${imsi}/sale`, { ...sale, msisdn: digits(sale.msisdn) }],
    done: "Sold the SIM.",
    then: ({ id }) => go(path`#/subscribers/${id}`),
  });
}
