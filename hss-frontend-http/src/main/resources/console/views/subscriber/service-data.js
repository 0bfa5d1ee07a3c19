// The repository data that applies to one of a subscriber's alias groups, and editing it as text.
import { parameters, path } from "../../base/address.js";
import { get } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { itemEditor } from "../../forms/item-editor.js";
import { asText } from "../../forms/item-text.js";
import { card, empty, forRole, link, linkButton, notice } from "../../parts/page.js";
import { queryForm } from "../../parts/query.js";
import { pager } from "../../parts/table.js";
import { chosenGroup } from "./groups.js";
import { itemCard } from "./item.js";

const ITEMS_SHOWN = 10;

export async function serviceData(visit) {
  const { id, query } = visit;
  const { identity, chips } = chosenGroup(visit);
  const paging = parameters({ limit: ITEMS_SHOWN, after: query.after });
  const page = await get(path`/identities/${identity}/effective-data` + paging);
  const editorOf = (name) => path`#/subscribers/${id}/data/${name}` + parameters({ identity });
  const actions = ({ serviceIndication, sharedBy }) => [
    !sharedBy &&
      link(path`#/subscribers/${id}/history` + parameters({ serviceIndication }), "History"),
    forRole("support", linkButton("Edit as text", editorOf(serviceIndication))),
  ];
  const advice = `No application server has stored anything for ${identity}.`;
  const naming = { label: "Service-Indication of a new item", verb: "Add", required: true };
  return [
    chips,
    page.problems.map((problem) => notice("warn", problem)),
    page.items.map((item) => itemCard(item, actions(item))),
    page.items.length === 0 && card({}, empty("data", "No service data", advice)),
    pager(page),
    forRole("support", h("div", queryForm(naming, editorOf))),
  ];
}

export function textEditor(visit) {
  const { identity } = chosenGroup(visit);
  const home = path`#/subscribers/${visit.id}/data` + parameters({ identity });
  return itemEditor(asText(visit.names[1]), identity, home, visit.signal);
}
