// Bringing back an old value, as a new update.
import { path } from "../../base/address.js";
import { send } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { dateText } from "../../base/format.js";
import { go } from "../../base/router.js";
import { confirm, toast } from "../../parts/dialog.js";
import { icon } from "../../parts/icon.js";
import { button, forEditors, notice } from "../../parts/page.js";

/**
 * For the subscriber as it was `at` that time or, with an `item`, for that item of its data. `etag`
 * is the subscriber's when the page was drawn, or empty for a deleted one.
 */
export function restoreButton(text, { id, etag }, at, item) {
  const serviceIndication = item?.serviceIndication;
  const what = serviceIndication ?? id;
  const address = path`/subscribers/${id}/restore`;
  const body = item ? { at, identity: item.identities[0], serviceIndication } : { at, etag };
  const effect = item ? "Its watchers are notified." : "This covers its identities and settings.";
  async function ask() {
    // If this fails, so does the restore, whose failure the dialog shows.
    const dryRun = !item && send("POST", address, { body: { at, dryRun: true } }).catch(() => {});
    const { lost = [], notRestored = [] } = (await dryRun)?.body ?? {};
    const restored = await confirm({
      title: `Restore ${what}?`,
      text: `Its value of ${dateText(at)} is stored as a new update. ${effect}`,
      verb: "Restore",
      danger: lost.length > 0,
      more: [warning("This destroys", lost), warning("This cannot bring back", notRestored)],
      action: () => send("POST", address, { body }),
    });
    if (restored) {
      const rest = notRestored.length > 0 ? `, but not ${notRestored.join("; ")}` : "";
      toast(`Restored ${what}${rest}.`);
      go(path`#/subscribers/${id}/history`);
    }
  }
  return forEditors(button([icon("restore"), text], ask, "small"));
}

function warning(lead, things) {
  return things.length > 0 && notice("warn", h("p", `${lead} ${things.join("; ")}.`));
}
