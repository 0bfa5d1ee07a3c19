// What has happened to a resource since its form was opened, when its save is refused with 412.
import { get, ifAbsent } from "../base/api.js";
import { h } from "../base/dom.js";
import { refresh } from "../base/router.js";
import { difference } from "../parts/difference.js";
import { button, linkButton, notice } from "../parts/page.js";

/** `opened` is absent where the resource was to be new. `createAnew` saves the form as new. */
export async function clash({ noun, name, address }, opened, createAnew) {
  const say = (text, ...more) => notice("bad", h("div.stack", h("p", text), more));
  if (!opened) {
    return say(
      `The ${noun} ${name} exists already, so nothing was saved. Choose another name, or edit it.`,
      h("div", linkButton(`Open ${name}`, `#${address}`)),
    );
  }
  const now = await get(address)
    .catch(ifAbsent)
    .catch(() => opened);
  if (!now) {
    return say(
      "Somebody has deleted it since you opened it, so nothing was saved.",
      h("div", button("Create it again from this form", createAnew)),
    );
  }
  return say(
    "Somebody has changed it since you opened it, so nothing was saved.",
    difference(opened, now, ["When you opened it", "Now"]),
    h("div", button("Discard my changes and load it again", refresh)),
  );
}
