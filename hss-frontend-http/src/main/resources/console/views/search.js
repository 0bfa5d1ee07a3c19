// What a search has found. One subscriber is opened at once; for nobody, the refusals may say why.
import { parameters, path } from "../base/address.js";
import { get } from "../base/api.js";
import { badge, card, empty, heading, link, linkButton, loading } from "../parts/page.js";
import { table } from "../parts/table.js";
import { entries } from "./entries.js";
import { recentRefusals } from "./refusals.js";

const REFUSALS_SHOWN = 10;

const KINDS = {
  subscriber: "Subscriber id",
  public: "Public identity",
  private: "Private identity",
  msisdn: "MSISDN",
  imsi: "IMSI",
  iccid: "ICCID",
  external: "External identifier",
};

const COLUMNS = {
  Subscriber: ({ subscriber, deleted }) => [
    link(path`#/subscribers/${subscriber}`, subscriber),
    deleted && badge("Deleted", "warn"),
  ],
  "Found by": ({ kind }) => KINDS[kind] ?? kind,
  Identity: ({ identity }) => identity,
};

export async function search({ query: { q = "" }, signal }) {
  const { items } = await get(path`/search?q=${q}&deleted=true`);
  const title = heading("Search", { about: q });
  if (new Set(items.map(({ subscriber }) => subscriber)).size === 1 && !signal.aborted) {
    location.replace(path`#/subscribers/${items[0].subscriber}`);
    return [title, loading()];
  }
  return [title, items.length > 0 ? card({}, table("Matches", COLUMNS, items)) : await nobody(q)];
}

async function nobody(text) {
  const refusals = (await recentRefusals(text, REFUSALS_SHOWN)).items;
  return [
    card(
      {},
      empty(
        "search",
        "Nobody has this identity",
        "A search matches a whole identity. If a server is told that its user is unknown, the refusals show what it really asked for.",
        linkButton("See recent refusals", "#/refusals", "primary"),
        linkButton("Trace it", `#/trace${parameters({ identity: text })}`),
      ),
    ),
    refusals.length > 0 &&
      card({ title: "Refusals that mention it" }, entries("Refusals", refusals)),
  ];
}
