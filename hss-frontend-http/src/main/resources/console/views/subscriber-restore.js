// Restoring one subscriber from a backup file.
import { parameters, path } from "../base/address.js";
import { send } from "../base/api.js";
import { h } from "../base/dom.js";
import { go } from "../base/router.js";
import { fields } from "../forms/fields.js";
import { labelled } from "../forms/inputs.js";
import { confirm, toast } from "../parts/dialog.js";
import { button, forRole } from "../parts/page.js";

const FIELDS = [
  { key: "id", label: "The subscriber’s id", required: true, wide: true },
  { key: "force", type: "flag", label: "Force: also undo later changes to its identities and numbers" },
];

export function restoreButton() {
  async function ask() {
    const given = {};
    const file = h("input", { type: "file", required: true });
    const done = await confirm({
      title: "Restore a subscriber from a backup?",
      text: "Its identities, keys and service data become those in the backup. The whole file is sent.",
      verb: "Restore",
      more: [labelled({ label: "Backup file", required: true }, file), fields(FIELDS, given)],
      action() {
        const address = path`/subscribers/${given.id}/restore-from-backup`;
        return send("POST", address + parameters({ force: given.force }), { file: file.files[0] });
      },
    });
    if (done) {
      toast(`Restored ${given.id}.`);
      go(path`#/subscribers/${given.id}`);
    }
  }
  return forRole("admin", button("Restore from a backup", ask));
}
