// Who changed what, and when.
import { hereWith, parameters, path } from "../../base/address.js";
import { get } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { date, some } from "../../base/format.js";
import { difference } from "../../parts/difference.js";
import { icon } from "../../parts/icon.js";
import { card, disclosure, empty, linkButton } from "../../parts/page.js";
import { queryForm } from "../../parts/query.js";
import { PAGE, pager } from "../../parts/table.js";
import { tree } from "../../parts/tree.js";
import { itemContent } from "./item.js";
import { restoreButton } from "./restore.js";

const KINDS = {
  subscriber: { title: "Provisioning", picture: "subscriber", restorable: true },
  "repository-data": { title: "Service data", picture: "data", restorable: true },
  activity: { title: "Activity", picture: "overview" },
  watchers: { title: "Watchers", picture: "watcher" },
};

export async function history({ id, etag, query: { kind, serviceIndication, after } }) {
  const wanted = parameters({ limit: PAGE, after, kind, serviceIndication });
  const page = await get(path`/subscribers/${id}/history` + wanted);
  const field = {
    label: "As it was at",
    verb: "Show",
    type: "datetime-local",
    step: 1,
    required: true,
  };
  return [
    h(
      "div.toolbar",
      filters(kind, serviceIndication),
      queryForm(field, (time) => pastLink(id, new Date(time).toISOString())),
    ),
    page.items.length > 0
      ? h(
          "ol.timeline",
          page.items.map((change) => event({ id, etag }, change)),
        )
      : card({}, empty("history", "No changes", "Nothing of this kind is on record.")),
    pager(page, ["Newest", "Older"]),
  ];
}

function filters(kind, serviceIndication) {
  const chip = (text, filter, current) => {
    const href = hereWith({ kind: null, serviceIndication: null, after: null, ...filter });
    return h("a.chip", { href, "aria-current": current && "true" }, text);
  };
  return h(
    "nav.chips",
    { "aria-label": "Kinds of change" },
    chip("All", {}, !kind && !serviceIndication),
    Object.entries(KINDS).map(([name, { title }]) => chip(title, { kind: name }, name === kind)),
    serviceIndication && chip(serviceIndication, { serviceIndication }, true),
  );
}

function event(seen, change) {
  const { at, author, kind, summary, identities = [] } = change;
  const byline = [
    date(at),
    " · by ",
    who(author),
    identities.length > 0 && ` · ${some(identities, 2)}`,
  ];
  return h(
    "li",
    icon(KINDS[kind]?.picture ?? "history"),
    h(
      "article.card",
      h(
        "div.card-head",
        h("div", h("h2", summary), h("small", byline)),
        h(
          "div.actions",
          linkButton("All data then", pastLink(seen.id, at), "small"),
          restoring(seen, change),
        ),
      ),
      values(change),
    ),
  );
}

/** A caller of the API gives its own name, so it is never shown as if it were a peer's. */
function who(author) {
  const [, kind, name] = author.match(/^([^:]*):?(.*)$/s);
  const source = { api: "the API", hss: "the HSS" }[kind];
  return [h("strong", name || source || kind), name && source && ` through ${source}`];
}

function restoring(seen, change) {
  const item = change.serviceIndication && change;
  if (!KINDS[change.kind]?.restorable) {
    return undefined;
  }
  return change.after
    ? restoreButton("Restore", seen, change.at, item)
    : restoreButton("Undo", seen, new Date(Date.parse(change.at) - 1).toISOString(), item);
}

function values({ kind, before, after }) {
  const isItem = kind === "repository-data";
  if (before && after) {
    return isItem ? itemDifference(before, after) : difference(before, after);
  }
  const value = before ?? after;
  const content = () => h("div.stack", isItem ? itemContent(value) : tree(value));
  return (
    value && h("div.card-body", disclosure(before ? "The last value" : "The new value", content))
  );
}

/** Base64 says nothing to a reader, so the decoded forms are compared if both are there. */
function itemDifference(before, after) {
  const stored = ({ sequenceNumber, decoded, ...rest }) => rest;
  return (
    (before.decoded && after.decoded && difference(before.decoded, after.decoded)) ||
    difference(stored(before), stored(after))
  );
}

function pastLink(id, at) {
  return path`#/subscribers/${id}/history/${at}`;
}
