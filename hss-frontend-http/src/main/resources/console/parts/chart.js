// Rates over the last minutes.
import { h, svg } from "../base/dom.js";
import { number } from "../base/format.js";

const SIZE = 100;

/**
 * Draws the field of each name in `series`, in the style of that name. `runs` are lists of points,
 * each with its time `at`. The time between runs stays empty.
 */
export function chart(label, series, runs, [from, to]) {
  const top = ceiling(Math.max(1, ...runs.flat().flatMap((one) => series.map((x) => one[x]))));
  const place = (name) => (point) => [
    (SIZE * (point.at - from)) / (to - from),
    SIZE * (1 - point[name] / top),
  ];
  const curves = (name) => runs.map((run) => run.length > 0 && curve(name, run.map(place(name))));
  const drawing = svg(
    "svg",
    { viewBox: `0 0 ${SIZE} ${SIZE}`, preserveAspectRatio: "none" },
    [0, SIZE / 2, SIZE].map((y) => svg("path", { class: "grid", d: `M0 ${y}H${SIZE}` })),
    series.map(curves),
  );
  const scale = [top, top / 2, 0].map((value) => h("span", number(value)));
  return h("div.chart", { role: "img", "aria-label": label }, h("div.scale", scale), drawing);
}

function curve(style, points) {
  const area = [[points[0][0], SIZE], ...points, [points.at(-1)[0], SIZE]];
  return svg(
    "g",
    { class: style },
    svg("polygon", { points: area.join(" ") }),
    svg("polyline", { points: points.join(" ") }),
  );
}

/** The next round number. */
function ceiling(value) {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * [1, 2, 4, 6, 8, 10].find((step) => unit * step >= value);
}
