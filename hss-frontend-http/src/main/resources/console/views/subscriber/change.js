// The values of a change: one that the history lists, or one that a restore would make.
import { h } from "../../base/dom.js";
import { difference } from "../../parts/difference.js";
import { disclosure } from "../../parts/page.js";
import { tree } from "../../parts/tree.js";
import { itemContent } from "./item.js";

/** `titles` name the two sides. A value without another side is folded away, unless `open`. */
export function changeValues({ kind, before, after }, { titles, open } = {}) {
  const isItem = kind === "repository-data";
  if (before && after) {
    return (isItem ? itemDifference : difference)(before, after, titles);
  }
  const value = before ?? after;
  const content = () => h("div.stack", isItem ? itemContent(value) : tree(value));
  const summary = before ? "The last value" : "The new value";
  return value && h("div.card-body", open ? content() : disclosure(summary, content));
}

/** Base64 says nothing to a reader, so the decoded forms are compared if both are there. */
function itemDifference(before, after, titles) {
  const stored = ({ sequenceNumber, decoded, ...rest }) => rest;
  return (
    (before.decoded && after.decoded && difference(before.decoded, after.decoded, titles)) ||
    difference(stored(before), stored(after), titles)
  );
}
