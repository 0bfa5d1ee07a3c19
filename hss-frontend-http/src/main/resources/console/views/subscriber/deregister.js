// Ending a subscriber's registrations in the IMS.
import { path } from "../../base/address.js";
import { send } from "../../base/api.js";
import { count } from "../../base/format.js";
import { refresh } from "../../base/router.js";
import { fields } from "../../forms/fields.js";
import { confirm, toast } from "../../parts/dialog.js";
import { button, forRole } from "../../parts/page.js";

const OPTIONS = [
  {
    key: "reason",
    label: "Its devices are to",
    type: "choice",
    wide: true,
    options: [
      [undefined, "stay away"],
      ["SERVER_CHANGE", "register anew"],
    ],
  },
  { key: "text", label: "Text for the user", wide: true },
];

export function deregisterButton(id) {
  async function ask() {
    const body = {};
    let ended;
    const done = await confirm({
      title: `Deregister ${id}?`,
      text: "All its registrations end, and each S-CSCF is told.",
      verb: "Deregister",
      more: fields(OPTIONS, body),
      async action() {
        ({ ended } = (await send("POST", path`/subscribers/${id}/deregistration`, { body })).body);
      },
    });
    if (done) {
      toast(`Ended ${count(ended, "registration")}.`);
      refresh();
    }
  }
  return forRole("support", button("Deregister", ask));
}
