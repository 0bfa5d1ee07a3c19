// What every view is made of.
import { Problem } from "../base/api.js";
import { h } from "../base/dom.js";
import { sentence } from "../base/format.js";
import { may } from "../base/session.js";
import { icon } from "./icon.js";

/** `above` is the [text, link] of the page that this one belongs to. */
export function heading(title, { above, about, actions } = {}) {
  return h(
    "div.heading",
    h(
      "div",
      above && h("a.above", { href: above[1] }, above[0]),
      h("h1", { tabindex: -1 }, title),
      about && h("p.muted", about),
    ),
    h("div.actions", actions),
  );
}

export function card({ title, aside }, ...content) {
  const header = title && h("div.card-head", h("h2", title), aside && h("div.actions", aside));
  return h("section.card", header, content);
}

/** The tones are good, warn, bad, accent and plain. */
export function badge(text, tone = "plain") {
  return h(`span.badge.${tone}`, text);
}

export function status(text, tone = "plain") {
  return h(`span.badge.dot.${tone}`, text);
}

export function code(text) {
  return text && h("code", text);
}

/** The text, with each long number in it kept on one line. Anything else is given back as it is. */
export function unbroken(text) {
  return typeof text === "string"
    ? text
        .split(/((?:tel:)?\+?\d[\d.]{3,22}\d)/)
        .map((part, at) => (at % 2 === 1 ? h("span.unbroken", part) : part))
    : text;
}

export function link(href, ...content) {
  return h("a", { href }, content.map(unbroken));
}

export function button(text, onclick, style = "plain") {
  return h(`button.button.${style}`, { type: "button", onclick }, text);
}

export function linkButton(text, href, style = "plain") {
  return h(`a.button.${style}`, { href }, text);
}

/** What is offered only to those with this role, or a higher one. */
export function forRole(role, ...content) {
  return may(role) && content;
}

export function createButton(resource) {
  const text = [icon("add"), `New ${resource.noun}`];
  return forRole(resource.role, linkButton(text, `#/new${resource.path}`, "primary"));
}

export function empty(picture, title, advice, ...actions) {
  const offers = actions.length > 0 && h("div.actions", actions);
  return h("div.empty", icon(picture), h("strong", title), h("p.muted", advice), offers);
}

export function notice(tone, ...content) {
  const role = tone === "bad" && "alert";
  return h(`div.notice.${tone}`, { role }, icon("warning"), h("div", content));
}

/** A failure that is not the API's is a fault of the console, and goes to the browser's log too. */
export function problem(failure, ...more) {
  if (!(failure instanceof Problem)) {
    reportError(failure);
  }
  const advice = failure.status === 503 && " Try again in a moment.";
  return notice("bad", h("p", sentence(failure.message), advice), more);
}

export function loading() {
  return h("div.loading", { role: "status", "aria-label": "Loading" }, h("i"), h("i"), h("i"));
}

/** Pairs of a name and a value. Those without a value are left out. */
export function facts(pairs) {
  const given = Object.entries(pairs).filter(([, value]) => value);
  return h(
    "dl.facts",
    given.map(([name, value]) => h("div", h("dt", name), h("dd", unbroken(value)))),
  );
}

/** A disclosure whose content is made when it first opens. */
export function disclosure(summary, content, open = false) {
  const details = h("details", { open }, h("summary", summary));
  if (open) {
    details.append(content());
  } else {
    details.addEventListener("toggle", () => details.append(content()), { once: true });
  }
  return details;
}
