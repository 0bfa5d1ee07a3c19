// Who has changed the settings and the users, and who has asked for backups and erasures.
import { parameters } from "../base/address.js";
import { get } from "../base/api.js";
import { h } from "../base/dom.js";
import { date } from "../base/format.js";
import { author } from "../parts/author.js";
import { difference } from "../parts/difference.js";
import { card, empty, heading } from "../parts/page.js";
import { PAGE, pager, table } from "../parts/table.js";

const COLUMNS = {
  When: ({ at }) => date(at),
  Who: (line) => author(line),
  What: ({ summary, before, after }) =>
    h("div.stack", summary, before && after && difference(before, after)),
};

export async function audit({ query }) {
  const page = await get(`/audit${parameters({ limit: PAGE, after: query.after })}`);
  const nothing = () => empty("history", "Nothing yet", "Changes to the settings will show here.");
  return [
    heading("Audit trail", { about: "Settings, users, backups, erasures and key rotations." }),
    card({}, page.items.length > 0 ? table("Audit trail", COLUMNS, page.items) : nothing()),
    pager(page, ["Newest", "Older"]),
  ];
}
