// Line drawings on a grid of 24.
import { svg } from "../base/dom.js";

const PATHS = {
  overview: "M3 12h4l3-7 4 14 3-7h4",
  subscriber: "M8 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M4.5 20.5c1-7 14-7 15 0",
  sim: "M6 3h8l5 5v13H6zM9.5 12h6v6h-6z",
  profile: "M4 5h16l-6 7.5V19l-4 2v-8.5z",
  apn: "M12 12v9M12 10h.1M8.5 13.5a5 5 0 0 1 0-7M15.5 6.5a5 5 0 0 1 0 7M5.6 16.4a9 9 0 0 1 0-12.8M18.4 3.6a9 9 0 0 1 0 12.8",
  server: "M4 4h16v7H4zM4 13h16v7H4zM8 7.5h.1M8 16.5h.1",
  peer: "M9 3h6v6H9zM3 15h6v6H3zM15 15h6v6h-6zM12 9v3M6 15v-3h12v3",
  trace: "M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4",
  refusal: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M5.7 5.7l12.6 12.6",
  search: "M4 11a7 7 0 1 0 14 0 7 7 0 1 0-14 0M16 16l5 5",
  history: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M12 7v5l3 2",
  data: "M6 3h8l5 5v13H6zM14 3v5h5M9.5 13h6M9.5 17h6",
  watcher: "M2 12c5-9 15-9 20 0-5 9-15 9-20 0M9 12a3 3 0 1 0 6 0 3 3 0 1 0-6 0",
  warning: "M12 3.5 22 20H2zM12 10v4M12 17h.1",
  add: "M12 5v14M5 12h14",
  restore: "M4 4v6h6M4.5 10A8 8 0 1 1 5 16",
};

export function icon(name) {
  const attributes = { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: PATHS[name] }));
}
