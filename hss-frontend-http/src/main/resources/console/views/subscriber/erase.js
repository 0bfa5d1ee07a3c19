// Erasing a subscriber with its history, once its id has been typed.
import { parameters, path } from "../../base/address.js";
import { send } from "../../base/api.js";
import { go, refresh } from "../../base/router.js";
import { fields } from "../../forms/fields.js";
import { confirm, toast } from "../../parts/dialog.js";
import { button, forRole } from "../../parts/page.js";

const OPTIONS = [{ key: "force", label: "Even if an absent watcher is never told", type: "flag" }];

export function eraseButton(id) {
  async function ask() {
    const options = {};
    let tried = false;
    const erased = await confirm({
      title: `Erase ${id}?`,
      text: "The subscriber, its service data and all its history go. This cannot be undone.",
      verb: "Erase",
      danger: true,
      typing: id,
      more: fields(OPTIONS, options),
      action() {
        tried = true;
        return send("POST", path`/subscribers/${id}/erase` + parameters(options));
      },
    });
    if (erased) {
      toast(`Erased ${id}.`);
      go("#/subscribers");
    } else if (tried) {
      // An erasure that fails may still have deleted the subscriber.
      refresh();
    }
  }
  return forRole("admin", button("Erase", ask, "danger"));
}
