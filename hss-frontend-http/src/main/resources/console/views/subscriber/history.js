// Who changed what, and when.
import { hereWith, parameters, path } from "../../base/address.js";
import { get } from "../../base/api.js";
import { compare } from "../../base/compare.js";
import { h } from "../../base/dom.js";
import { date, some } from "../../base/format.js";
import { author } from "../../parts/author.js";
import { icon } from "../../parts/icon.js";
import { card, empty, linkButton } from "../../parts/page.js";
import { queryForm } from "../../parts/query.js";
import { PAGE, pager } from "../../parts/table.js";
import { changeValues } from "./change.js";
import { undoButton } from "./restore.js";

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
      queryForm(field, (time) => pastLink(id, endOfSecond(time))),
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
  const { at, kind, summary, identities = [] } = change;
  const byline = [
    date(at),
    " · by ",
    author(change),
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
          isUndoable(change) && undoButton(seen, change),
        ),
      ),
      changeValues(change),
    ),
  );
}



/** A creation has no value to go back to, and keys are never restored. */
function isUndoable({ kind, before, after }) {
  return Boolean(KINDS[kind]?.restorable && before) && compare(before, after).length > 0;
}

/** A change is shown with its second, so the state "at" that second must include it. */
function endOfSecond(time) {
  return new Date(time).toISOString().replace(/\.\d+Z$/, ".999999999Z");
}

function pastLink(id, at) {
  return path`#/subscribers/${id}/history/${at}`;
}
