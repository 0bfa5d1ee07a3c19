// The list of subscribers.
import { parameters, path } from "../base/address.js";
import { get, ifAbsent } from "../base/api.js";
import { some } from "../base/format.js";
import { subscriber } from "../forms/subscriber.js";
import { card, createButton, empty, heading, link } from "../parts/page.js";
import { PAGE, pager, table } from "../parts/table.js";
import { filterForm, filterIn, moveButton } from "./subscriber-filter.js";

const FIRST_STEP = "Create one here, or load a file with hss import.";

const COLUMNS = {
  Subscriber: ({ id }) => link(path`#/subscribers/${id}`, id),
  "Public identities": (one) => values(one.publicIdentities, "uri"),
  MSISDN: (one) => some(one.msisdns ?? [], 2),
  IMSI: (one) => values(one.privateIdentities, "imsi"),
  "Service profile": (one) => values(one.publicIdentities, "serviceProfile"),
};

export async function subscribers({ query }) {
  const filter = filterIn(query);
  const asked = parameters({ ...filter, limit: PAGE, after: query.after });
  const page = await get(`/subscribers${asked}`);
  const detailed = async ({ id }) => ({
    id,
    ...(await get(path`/subscribers/${id}`).catch(ifAbsent)),
  });
  const rows = await Promise.all(page.items.map(detailed));
  return [
    heading("Subscribers", {
      about: "Press / to find one by any identity.",
      actions: [filter && moveButton(filter), createButton(subscriber)],
    }),
    filterForm(filter),
    card(
      {},
      rows.length > 0
        ? table("Subscribers", COLUMNS, rows)
        : empty("subscriber", "No subscribers", filter ? "None matches this filter." : FIRST_STEP),
    ),
    pager(page),
  ];
}

function values(items = [], field) {
  return some([...new Set(items.map((item) => item[field]).filter(Boolean))], 2);
}
