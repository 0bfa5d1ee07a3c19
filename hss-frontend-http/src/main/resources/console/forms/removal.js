// Deleting a resource, once that is confirmed.
import { path } from "../base/address.js";
import { send } from "../base/api.js";
import { go } from "../base/router.js";
import { confirm, toast } from "../parts/dialog.js";
import { button, forRole } from "../parts/page.js";

/** It deletes only the version that has `etag`. */
export function deleteButton(resource, name, etag, onDeleted) {
  async function ask() {
    const deleted = await confirm({
      title: `Delete ${name}?`,
      text: resource.deletion,
      verb: "Delete",
      danger: true,
      action: () =>
        send("DELETE", resource.path + path`/${name}`, { headers: { "If-Match": etag } }),
    });
    if (deleted) {
      onDeleted?.();
      toast(`Deleted ${name}.`);
      go(`#${resource.path}`);
    }
  }
  return forRole(resource.role, button("Delete", ask, "danger"));
}
