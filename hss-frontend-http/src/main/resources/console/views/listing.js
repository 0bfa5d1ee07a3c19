// The page that lists one kind of setting, and keeps up with other people's changes.
import { parameters } from "../base/address.js";
import { get } from "../base/api.js";
import { h } from "../base/dom.js";
import { live } from "../parts/live.js";
import { card, createButton, empty, heading } from "../parts/page.js";
import { PAGE, pager } from "../parts/table.js";

const INTERVAL = 3000;

/** `show` draws the items of one page. `picture` and `advice` are for an empty list. */
export function listing(resource, { about, picture, advice }, show) {
  return async ({ query, signal }) => {
    const draw = async () => {
      const page = await get(resource.path + parameters({ limit: PAGE, after: query.after }));
      const nothing = () => card({}, empty(picture, `No ${resource.noun}s`, advice));
      return [
        h("div.stack", page.items.length > 0 ? await show(page.items) : nothing()),
        pager(page),
      ];
    };
    const { region } = await live(draw, INTERVAL, signal);
    return [heading(resource.plural, { about, actions: createButton(resource) }), region];
  };
}
