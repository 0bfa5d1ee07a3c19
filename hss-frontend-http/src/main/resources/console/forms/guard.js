// Asks before unsaved changes are lost.
import { beforeLeaving } from "../base/router.js";
import { confirm } from "../parts/dialog.js";

const UNSAVED = { title: "Discard your changes?", text: "They have not been saved." };
const SAVING = {
  title: "Leave while it is being saved?",
  text: "The save goes on. If it fails, your changes are lost.",
  verb: "Leave",
};

/** Watches until the visit ends, or the function that it gives is called. */
export function guard(differs, signal) {
  let released = false;
  const atRisk = () => {
    try {
      return !released && differs();
    } catch {
      return true;
    }
  };
  const question = () => (document.querySelector("main form[aria-busy]") ? SAVING : UNSAVED);
  beforeLeaving(() => atRisk() && confirm({ verb: "Discard", danger: true, ...question() }));
  addEventListener("beforeunload", (event) => atRisk() && event.preventDefault(), { signal });
  return () => (released = true);
}
