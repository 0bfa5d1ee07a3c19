// A subscriber and its data, as they were at one time.
import { path } from "../../base/address.js";
import { get } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { date, some } from "../../base/format.js";
import { difference } from "../../parts/difference.js";
import { badge, card, disclosure, empty, linkButton } from "../../parts/page.js";
import { pageOf } from "../../parts/table.js";
import { tree } from "../../parts/tree.js";
import { itemCard } from "./item.js";
import { restoreButton } from "./restore.js";

const ITEMS_SHOWN = 10;

export async function past({ id, etag, subscriber, names: [, at] }) {
  const content = await get(path`/subscribers/${id}/history/${at}`).then(
    (then) => cards({ id, etag }, at, then, subscriber),
    absent,
  );
  const back = linkButton("Back to the history", path`#/subscribers/${id}/history`);
  return [h("div.toolbar", h("h2", "As it was on ", date(at)), back), content];
}

function cards(seen, at, { subscriber, activity = {}, repositoryData }, present) {
  const changes = present && difference(subscriber, present, ["Then", "Now"]);
  const same = present && !changes;
  const aside = same ? badge("The same now", "good") : restoreButton(seen, at);
  const { items, links } = pageOf(repositoryData, "from", ITEMS_SHOWN);
  const owners = (item) => h("span.muted", some(item.identities, 1));
  return [
    card(
      { title: "Subscriber", aside },
      changes,
      h(
        "div.card-body",
        disclosure("Every field", () => tree(subscriber), !changes),
      ),
    ),
    Object.keys(activity).length > 0 &&
      card({ title: "Activity" }, h("div.card-body", tree(activity))),
    items.map((item) => itemCard(item, owners(item), restoreButton(seen, at, item))),
    links,
  ];
}

function absent(failure) {
  if (![404, 410].includes(failure.status)) {
    throw failure;
  }
  return card({}, empty("history", "Nothing to show for that time", failure.message));
}
