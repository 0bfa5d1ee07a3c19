// What stands around every view: the navigation, the search field, and who is signed in.
import { here, parameters } from "../base/address.js";
import { fill, h } from "../base/dom.js";
import { go, refresh } from "../base/router.js";
import { may } from "../base/session.js";
import { icon } from "../parts/icon.js";
import { button, heading, loading, problem } from "../parts/page.js";
import { account } from "./account.js";

const SECTIONS = [
  ["", "Overview", "overview"],
  ["subscribers", "Subscribers", "subscriber"],
  ["sims", "SIMs", "sim"],
  ["service-profiles", "Service profiles", "profile"],
  ["apns", "APNs", "apn"],
  ["application-servers", "Application servers", "server"],
  ["peers", "Peers", "peer"],
  ["trace", "Trace", "trace"],
  ["refusals", "Refusals", "refusal"],
];

const ADMIN_SECTIONS = [
  ["users", "Users", "subscriber"],
  ["audit", "Audit trail", "history"],
];

/** Gives the `frame`, and `show`, which takes the promise of a view. */
export function shell() {
  const main = h("main.stack", { tabindex: -1 });
  const nav = h("nav", { "aria-label": "Sections" });
  const frame = h(
    "div.shell",
    button("Skip to the content", () => main.focus(), "skip"),
    h(
      "aside",
      h("a.brand", { href: "#/" }, h("img", { src: "/console/icon.svg", alt: "" }), "ShardHSS"),
      nav,
    ),
    h("header", searchForm(), account()),
    main,
  );

  async function show(view, signal) {
    fill(nav, SECTIONS.concat(may("admin") ? ADMIN_SECTIONS : []).map(sectionLink));
    fill(main, loading());
    scrollTo(0, 0);
    const focused = document.activeElement;
    const content = await view.catch(failed);
    if (!signal.aborted) {
      const title = fill(main, content).querySelector("h1");
      document.title = `${title.textContent} · ShardHSS`;
      // Whoever has moved on while the view was loading keeps the focus.
      if ([focused, document.body].includes(document.activeElement)) {
        (main.querySelector("[data-first]") ?? title).focus({ preventScroll: true });
      }
    }
  }

  return { frame, show };
}

function sectionLink([section, text, picture]) {
  const { segments } = here();
  const current = (segments[0] === "new" ? segments[1] : segments[0]) ?? "";
  const attributes = { href: `#/${section}`, "aria-current": section === current && "page" };
  return h("a", attributes, icon(picture), text);
}

function searchForm() {
  const input = h("input", {
    type: "search",
    "aria-label": "Search for a subscriber",
    "aria-keyshortcuts": "/",
    placeholder: "Search by URI, MSISDN, IMSI or any other identity",
    autocomplete: "off",
    spellcheck: "false",
  });
  const onsubmit = (event) => {
    event.preventDefault();
    input.blur();
    go(input.value.trim() ? `#/search${parameters({ q: input.value.trim() })}` : "#/subscribers");
  };
  addEventListener("keydown", (event) => {
    const typing = event.target.closest("input:not([type=checkbox]), textarea, select, dialog");
    if (event.key === "/" && !typing && !event.metaKey) {
      event.preventDefault();
      input.focus();
      input.select();
    }
  });
  const shortcut = h("kbd", { "aria-hidden": "true" }, "/");
  return h("form.search", { role: "search", onsubmit }, icon("search"), input, shortcut);
}

function failed(failure) {
  const title = { 403: "Not allowed", 404: "Not found" }[failure.status];
  const again = !title && button("Try again", refresh);
  return [heading(title ?? "This page could not be loaded", { actions: again }), problem(failure)];
}
