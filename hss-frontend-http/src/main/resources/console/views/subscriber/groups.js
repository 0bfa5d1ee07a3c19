// Choosing one of a subscriber's alias groups, each of which has service data of its own.
import { hereWith } from "../../base/address.js";
import { h } from "../../base/dom.js";
import { some } from "../../base/format.js";
import { pageOf } from "../../parts/table.js";

const GROUPS_SHOWN = 8;

/** Gives the `identity` that stands for the group in the address, and the `chips` to the others. */
export function chosenGroup({ subscriber, query }) {
  const groups = aliasGroups(subscriber);
  const offered = pageOf(groups, "groups", GROUPS_SHOWN);
  const chosen = groups.find((uris) => uris.includes(query.identity)) ?? offered.items[0];
  const choice = (uris) => {
    const href = hereWith({ identity: uris[0], after: null });
    return h("a.chip", { href, "aria-current": uris === chosen && "true" }, some(uris, 2));
  };
  return {
    identity: chosen[0],
    chips:
      groups.length > 1 &&
      h("nav.chips", { "aria-label": "Alias groups" }, offered.items.map(choice), offered.links),
  };
}

/** The URIs of each group. An identity without one stands alone. */
function aliasGroups({ publicIdentities }) {
  const groups = Map.groupBy(publicIdentities, (user) => user.aliasGroup ?? user);
  return [...groups.values()].map((users) => users.map(({ uri }) => uri));
}
