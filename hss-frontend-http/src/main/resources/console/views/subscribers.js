// The list of subscribers.
import { parameters, path } from "../base/address.js";
import { get, ifAbsent } from "../base/api.js";
import { sentence, some } from "../base/format.js";
import { subscriber } from "../forms/subscriber.js";
import { card, createButton, empty, heading, link } from "../parts/page.js";
import { PAGE, pager, table } from "../parts/table.js";
import { filterForm, filterIn, moveButton } from "./subscriber-filter.js";
import { restoreButton } from "./subscriber-restore.js";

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
  const page = await get(`/subscribers${asked}`).catch(wrongFilter);
  const detailed = async ({ id }) => ({
    id,
    ...(await get(path`/subscribers/${id}`).catch(ifAbsent)),
  });
  const rows = await Promise.all(page.items.map(detailed));
  return [
    heading("Subscribers", {
      about: "Press / to find one by any identity.",
      actions: [
        filter && rows.length > 0 && moveButton(filter),
        restoreButton(),
        createButton(subscriber),
      ],
    }),
    filterForm(filter),
    card(
      {},
      rows.length > 0
        ? table("Subscribers", COLUMNS, rows)
        : empty("subscriber", "No subscribers", advice(filter, page)),
    ),
    pager(page),
  ];
}

/** A name that cannot be one leaves the filter's form on the page. */
function wrongFilter(failure) {
  if (failure.status !== 400) {
    throw failure;
  }
  return { items: [], complaint: sentence(failure.message) };
}

function advice(filter, { complaint, next }) {
  const none = next
    ? "None so far matches. Go on with the next page."
    : "None matches this filter.";
  return complaint ?? (filter ? none : FIRST_STEP);
}

function values(items = [], field) {
  return some([...new Set(items.map((item) => item[field]).filter(Boolean))], 2);
}
