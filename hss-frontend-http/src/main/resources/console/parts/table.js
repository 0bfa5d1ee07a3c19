// Tables, and the paging that keeps them short.
import { hereWith, here } from "../base/address.js";
import { h } from "../base/dom.js";
import { number } from "../base/format.js";
import { linkButton, unbroken } from "./page.js";

export const PAGE = 25;

/** `columns` maps each title to a function from a row to its cell. `key` names a live row. */
export function table(label, columns, rows, { key, numeric = [] } = {}) {
  const align = (title) => numeric.includes(title) && "numeric";
  const head = (title) => h("th", { scope: "col", class: align(title) }, title);
  const line = (row) =>
    h(
      "tr",
      { "data-key": key?.(row) },
      Object.entries(columns).map(([title, cell]) =>
        h("td", { class: align(title), "data-title": title }, content(cell(row))),
      ),
    );
  return h(
    "table.rows",
    { "aria-label": label },
    h("thead", h("tr", Object.keys(columns).map(head))),
    h("tbody", rows.map(line)),
  );
}

/** A cell with a second, quieter line. */
export function twoLines(first, second) {
  return first ? [unbroken(first), second && h("small", unbroken(second))] : second;
}

/** Links through a list that the API gives in pages. */
export function pager({ next }, [first, further] = ["First page", "Next page"]) {
  const { after } = here().query;
  return (
    (after || next) &&
    h(
      "div.pager",
      after && linkButton(first, hereWith({ after: null })),
      next && linkButton(further, hereWith({ after: next })),
    )
  );
}

/** One page of a list that is all at hand. The address keeps its offset under `name`. */
export function pageOf(all, name, size = PAGE) {
  const asked = Number.parseInt(here().query[name]);
  const from = asked > 0 && asked < all.length ? asked : 0;
  const to = Math.min(from + size, all.length);
  const links =
    all.length > size &&
    h(
      "div.pager",
      h("span.muted", `${number(from + 1)}–${number(to)} of ${number(all.length)}`),
      from > 0 && linkButton("Previous", hereWith({ [name]: Math.max(0, from - size) })),
      to < all.length && linkButton("Next", hereWith({ [name]: to })),
    );
  return { items: all.slice(from, to), links };
}

function content(value) {
  return h("div", value ? unbroken(value) : h("span.muted", "–"));
}
