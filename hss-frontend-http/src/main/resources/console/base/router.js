// Follows the address's fragment. A view is an asynchronous function from a visit to elements.
import { here } from "./address.js";
import { Problem } from "./api.js";

let visit = new AbortController();
let mayLeave;
let render;

/** In the paths of `views` an asterisk stands for one segment, which the view gets in `names`. */
export function route(views, show) {
  render = () => {
    visit.abort();
    visit = new AbortController();
    mayLeave = undefined;
    const { signal } = visit;
    show(open(views, signal), signal);
  };
  addEventListener("hashchange", async ({ oldURL, newURL }) => {
    const asking = mayLeave?.();
    if (asking) {
      history.replaceState(null, "", oldURL);
      if (!(await asking)) {
        return;
      }
      history.replaceState(null, "", newURL);
    }
    render();
  });
  render();
}

/** The signal of the view that is shown now. It aborts when that view goes. */
export function currentVisit() {
  return visit.signal;
}

/** Until the next view, `ask` may hold up leaving by giving a promise of yes or no. */
export function beforeLeaving(ask) {
  mayLeave = ask;
}

/** Shows that place, even if it is the present one. */
export function go(link) {
  if (link === location.hash) {
    render();
  } else {
    location.hash = link;
  }
}

export function refresh() {
  render();
}

async function open(views, signal) {
  const { segments, query } = here();
  for (const [route, view] of Object.entries(views)) {
    const pattern = route.split("/").filter(Boolean);
    const fits = (part, at) => part === "*" || part === segments[at];
    if (pattern.length === segments.length && pattern.every(fits)) {
      const names = segments.filter((_, at) => pattern[at] === "*").map(decode);
      return view({ names, query, signal });
    }
  }
  throw new Problem(404, "The console has no such page.");
}

function decode(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new Problem(400, "This address is not properly percent-encoded.");
  }
}
