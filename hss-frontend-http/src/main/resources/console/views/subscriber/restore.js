// Bringing back an old value, as a new update. The dialog shows what a dry run says it will change.
import { path } from "../../base/address.js";
import { send } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { dateText } from "../../base/format.js";
import { go } from "../../base/router.js";
import { confirm, toast } from "../../parts/dialog.js";
import { icon } from "../../parts/icon.js";
import { button, card, forRole, notice } from "../../parts/page.js";
import { portions } from "../../parts/tree.js";
import { changeValues } from "./change.js";

const CHANGES_SHOWN = 5;

/**
 * For the subscriber as it was `at` that time or, with an `item`, for that item of its data. `seen`
 * has the subscriber's `id`, and its `etag` when the page was drawn, or an empty one if deleted.
 */
export function restoreButton(seen, at, item) {
  const text = `Its value of ${dateText(at)} is stored as a new update.`;
  return offer(seen, { at }, item, { verb: "Restore", text, done: "Restored" });
}

/** For the value from just before a line of the history. */
export function undoButton(seen, change) {
  const text = `Its value from before ${dateText(change.at)} is stored as a new update, in place of all later ones.`;
  const words = { verb: "Undo", object: "this change to ", text, done: "Undid the change to" };
  return offer(seen, { before: change.at }, change.serviceIndication && change, words);
}

function offer({ id, etag }, time, item, { verb, object = "", text, done }) {
  const serviceIndication = item?.serviceIndication;
  const what = serviceIndication ?? id;
  // If this identity has gone, the API takes another one of its group.
  const body = { ...time, identity: item?.identities[0], serviceIndication, complete: true };
  const restore = (more) =>
    send("POST", path`/subscribers/${id}/restore`, { body: { ...body, ...more } });
  async function ask() {
    const restored = await confirm({
      title: `${verb} ${object}${what}?`,
      text: `${text} Watchers are notified.`,
      verb,
      preview: restore({ dryRun: true }).then((plan) => preview(plan.body, id, item)),
      action: () => restore({ etag }),
    });
    if (restored) {
      toast(`${done} ${what}.`);
      go(path`#/subscribers/${id}/history`);
    }
  }
  return forRole(item ? "support" : "provisioning", button([icon("restore"), verb], ask, "small"));
}

function preview({ changes, lost, notRestored }, id, item) {
  if (changes.length === 0) {
    const limits = !item && " Keys, passwords and a suspension are never restored.";
    const content = notice("warn", "It has that value now, so there is nothing to do.", limits);
    return { content, isFutile: true };
  }
  const one = (change) =>
    card(
      { title: change.identities ? `${change.serviceIndication} of ${change.identities[0]}` : id },
      changeValues(change, { titles: ["Now", "Afterwards"], open: true }),
    );
  const content = [
    item &&
      changes[0].kind === "subscriber" &&
      notice("warn", "This data went with its identity, so the subscriber is restored too."),
    warning("This destroys", lost),
    warning("This cannot bring back", notRestored),
    portions(changes, (some) => h("div.stack", some.map(one)), CHANGES_SHOWN),
  ];
  return { content, isDangerous: lost.length > 0 };
}

function warning(lead, things) {
  return things.length > 0 && notice("warn", h("p", `${lead} ${things.join("; ")}.`));
}
