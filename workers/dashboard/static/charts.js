import { h } from "./dom.js";
import { clock, counted, number } from "./words.js";

/** A row's history as thin columns. */
export function sparkline(points) {
  const most = Math.max(1, ...points);
  const column = (value, at) => {
    const height = value ? 2 + (20 * value) / most : 1;
    return `M${at + 0.12} 22h0.76v${-height}h-0.76z`;
  };
  const path = (filled) => points.map((value, at) => (value > 0 === filled ? column(value, at) : "")).join("");
  const label = `Documents over time: ${points.join(", ")}`;
  return h(
    "svg.sparkline",
    { viewBox: `0 0 ${points.length} 22`, preserveAspectRatio: "none", role: "img", "aria-label": label },
    h("path.empty", { d: path(false) }),
    h("path", { d: path(true) }),
  );
}

export function bar(value, most) {
  return h("span.bar", h("span", { style: `width: ${((100 * value) / most).toFixed(1)}%` }));
}

/** Columns on a scale. `describe(value, index)` is a column's tooltip, and `ticks` stand evenly under them. */
export function columns(points, { label, describe, ticks }) {
  const ceiling = roundUp(Math.max(...points));
  const column = (value, at) =>
    h("span", { title: describe(value, at) }, h("span", { style: `height: ${((100 * value) / ceiling).toFixed(1)}%` }));
  return h(
    "div.chart",
    { role: "img", "aria-label": `${label}, at most ${number(Math.max(...points))}` },
    h(
      "div.scale",
      [ceiling, ceiling / 2, 0].map((value) => h("span", number(value))),
    ),
    h("div.columns", points.map(column)),
    h(
      "div.ticks",
      ticks.map((tick) => h("span", tick)),
    ),
  );
}

/** Documents per step of a window, from an answer with `history`, `time` and `step`. */
export function historyChart({ history, time, step }) {
  const start = (at) => (Math.floor(time / step) - history.length + 1 + at) * step;
  const when = (at) => clock(start(at), step >= 3_600_000);
  return columns(history, {
    label: "Documents over time",
    describe: (value, at) => `${counted(value, "document")} from ${when(at)}`,
    ticks: [when(0), when(Math.floor(history.length / 2)), "now"],
  });
}

// The half of it is a whole number too.
function roundUp(value) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value, 2)));
  return [2, 3, 4, 6, 8, 10].map((step) => step * unit).find((top) => top >= value && top % 2 === 0);
}
