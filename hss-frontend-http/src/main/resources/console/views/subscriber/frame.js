// What a subscriber's tabs share: the heading, the actions, and the tabs themselves.
import { parameters, path } from "../../base/address.js";
import { get, ifAbsent, Problem, send } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { some } from "../../base/format.js";
import { deleteButton } from "../../forms/removal.js";
import { subscriber as resource } from "../../forms/subscriber.js";
import { forRole, heading, linkButton, notice } from "../../parts/page.js";
import { deregisterButton } from "./deregister.js";
import { eraseButton } from "./erase.js";
import { history } from "./history.js";
import { suspensionButton } from "./sims.js";

const TABS = {
  Identities: "",
  Services: "/services",
  "Service data": "/data",
  Watchers: "/watchers",
  History: "/history",
};
const ABOVE = ["Subscribers", "#/subscribers"];

/** Makes a view of `content`, which gets the visit with the `id` and the `subscriber`. */
export function tab(title, content) {
  return async (visit) => {
    const [id] = visit.names;
    const stored = await send("GET", path`/subscribers/${id}`).catch(ifAbsent);
    if (!stored) {
      return deleted(id, title === "History" ? content : history, visit);
    }
    const subscriber = stored.body;
    const about = some(subscriber.publicIdentities.map(({ uri }) => uri));
    return [
      heading(id, { above: ABOVE, about, actions: actions(id, stored) }),
      subscriber.suspended && notice("warn", "This subscriber is suspended, for voice and data."),
      tabs(id, Object.keys(TABS), title),
      await content({ ...visit, id, subscriber, etag: stored.etag }),
    ];
  };
}

/** Of a deleted subscriber only the history is left. */
async function deleted(id, content, visit) {
  const past = await get(path`/subscribers/${id}/history?limit=1`).catch(ifAbsent);
  if (!past?.items.length) {
    throw new Problem(404, `There is no subscriber ${id}, and no history of one.`);
  }
  return [
    heading(id, { above: ABOVE, actions: eraseButton(id) }),
    notice("warn", "This subscriber has been deleted. Its history remains until it is erased."),
    tabs(id, ["History"], "History"),
    await content({ ...visit, id, etag: "" }),
  ];
}

function tabs(id, titles, current) {
  const one = (title) => {
    const href = path`#/subscribers/${id}` + TABS[title];
    return h("a", { href, "aria-current": title === current && "page" }, title);
  };
  return h("nav.tabs", { "aria-label": "Subscriber" }, titles.map(one));
}

function actions(id, { body, etag }) {
  return [
    linkButton("Trace", `#/trace${parameters({ identity: body.publicIdentities[0].uri })}`),
    deregisterButton(id),
    suspensionButton(id, body),
    deleteButton(resource, id, etag),
    eraseButton(id),
    forRole("provisioning", linkButton("Edit", path`#/subscribers/${id}/edit`, "primary")),
  ];
}
