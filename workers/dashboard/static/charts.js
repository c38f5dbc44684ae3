import { h } from "./dom.js";
import { t } from "./language.js";
import { clock, counted, number } from "./words.js";

/** A row's history as thin columns. */
export function sparkline(points) {
  const most = Math.max(1, ...points);
  const column = (value, at) => {
    const height = value ? 2 + (20 * value) / most : 1;
    return `M${at + 0.12} 22h0.76v${-height}h-0.76z`;
  };
  const path = (filled) => points.map((value, at) => (value > 0 === filled ? column(value, at) : "")).join("");
  const label = `${t("Documents over time")}: ${points.join(", ")}`;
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
  const column = (ceiling) => (value, at) =>
    h("span", { title: describe(value, at) }, h("span", { style: `height: ${((100 * value) / ceiling).toFixed(1)}%` }));
  return scaled(Math.max(...points), label, ticks, (ceiling) => points.map(column(ceiling)));
}

/** Documents per step of a window, from an answer with `history`, `time` and `step`. */
export function historyChart(data) {
  const { when, ticks } = timeline(data, data.history.length);
  const describe = (value, at) => t("{0} from {1}", counted(value, "document"), when(at));
  return columns(data.history, { label: t("Documents over time"), describe, ticks });
}

/** A line for each of several concepts, on one scale. */
export function lines(data) {
  const steps = data.concepts[0].history.length;
  const line = (ceiling) => (concept, at) => {
    const d = `M${concept.history.map((value, step) => `${step} ${ceiling - value}`).join("L")}`;
    return h(`path.series.series-${at}`, { d }, h("title", concept.lemma));
  };
  const draw = (ceiling) =>
    h("svg", { viewBox: `0 0 ${steps - 1} ${ceiling}`, preserveAspectRatio: "none" }, data.concepts.map(line(ceiling)));
  const most = Math.max(...data.concepts.flatMap(({ history }) => history));
  return scaled(most, t("Documents over time"), timeline(data, steps).ticks, draw);
}

function scaled(most, label, ticks, draw) {
  const ceiling = roundUp(most);
  const spans = (texts) => texts.map((text) => h("span", text));
  return h(
    "div.chart",
    { role: "img", "aria-label": t("{0}, at most {1}", label, number(most)) },
    h("div.scale", spans([ceiling, ceiling / 2, 0].map((value) => number(value)))),
    h("div.columns", draw(ceiling)),
    h("div.ticks", spans(ticks)),
  );
}

function timeline({ time, step }, steps) {
  const when = (at) => clock((Math.floor(time / step) - steps + 1 + at) * step, step >= 3_600_000);
  return { when, ticks: [when(0), when(Math.floor(steps / 2)), t("now")] };
}

// The half of it is a whole number too.
function roundUp(value) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(value, 2)));
  return [2, 3, 4, 6, 8, 10].map((step) => step * unit).find((top) => top >= value && top % 2 === 0);
}
