// A part of the page that keeps itself up to date.
import { Problem } from "../base/api.js";
import { h } from "../base/dom.js";
import { date } from "../base/format.js";
import { patch } from "../base/patch.js";
import { button, problem, status } from "./page.js";

/** A node that hangs fails no request for a long time, so one counts as overdue after this. */
const PATIENCE = 4000;

/**
 * Calls `draw` now, and then every `interval` ms until the visit ends. Gives the `region` that
 * shows the result, and the `controls` to pause it. While `draw` fails or is overdue, the last
 * result stays, greyed and with its time.
 */
export async function live(draw, interval, signal) {
  const trouble = h("div.stack");
  const content = h("div.stack", await draw());
  const state = h("span", status("Live", "good"));
  const toggle = button("Pause", () => {
    paused = !paused;
    toggle.textContent = paused ? "Resume" : "Pause";
    report(lastFailure);
  });
  let paused = false;
  let drawnAt = new Date();
  let lastFailure;

  function report(failure) {
    lastFailure = failure;
    const running = failure ? status("Out of date", "bad") : status("Live", "good");
    const age = h("p", "What you see is from ", date(drawnAt.toISOString()), ".");
    patch(state, h("span", paused ? status("Paused") : running));
    patch(trouble, h("div", failure && problem(failure, age)));
    content.classList.toggle("stale", Boolean(failure));
  }

  function show(fresh) {
    patch(content, h("div", fresh));
    drawnAt = new Date();
    report();
  }

  async function tick() {
    if (signal.aborted) {
      return;
    }
    if (!paused) {
      const overdue = setTimeout(report, PATIENCE, new Problem(0, "The node is not answering."));
      await draw().then(show).catch(report);
      clearTimeout(overdue);
    }
    setTimeout(tick, interval);
  }

  setTimeout(tick, interval);
  return { region: [trouble, content], controls: [state, toggle] };
}
