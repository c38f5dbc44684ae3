import { get, here } from "../api.js";
import { bar, sparkline } from "../charts.js";
import { h } from "../dom.js";
import {
  blank,
  conceptLink,
  csvLink,
  filters,
  heading,
  kindTag,
  noDocuments,
  note,
  table,
  windowChoice,
} from "../parts.js";
import { number, WINDOWS } from "../words.js";

const question = ({ window = "1h", kind, shape }) => ({ window, by: "trend", kind, shape, limit: 50 });

export const trending = {
  pace: 1000,
  title: () => "Trending",
  load: (query) => get("api/top", question(query)),
  render(data, query) {
    const period = data.window === "7d" ? "second half of the week" : `last ${WINDOWS[data.window]}`;
    return [
      heading(
        "Trending",
        `Unusually frequent in the ${period}, against the rest of the week`,
        windowChoice(data.window),
      ),
      h("section.card", h("div.toolbar", filters(query), csvLink("api/top", question(query), "this list")), list(data)),
      note(
        "Expected is how many documents would have the concept at its earlier rate. Surprise is the log-likelihood ratio G². ",
        "A concept is listed from three documents and a surprise of 10.83, which chance gives once in a thousand times.",
      ),
    ];
  },
};

function list(data) {
  if (!data.documents) return noDocuments(data);
  if (!data.concepts.length && data.window !== "7d" && data.documents === data.week_documents) {
    return blank(
      "Nothing to compare with yet",
      h("p", `Every document is from the last ${WINDOWS[data.window]}. Trends appear once some are older than that.`),
      data.window !== "15m" && h("a.button", { href: here({ window: "15m" }) }, "Try 15 minutes"),
    );
  }
  if (!data.concepts.length)
    return blank("Nothing stands out", h("p", "No concept is significantly more frequent than before."));
  const recent = (row) => (data.window === "7d" ? secondHalf(row.history) : row.documents);
  return table(
    "ranking",
    ["#.place", "Concept", "Surprise.measure", "Documents.number.wide", "Expected.number.wide", "History.history"],
    data.concepts.map((row, at) => [
      row.key,
      at + 1,
      [conceptLink(row, "7d"), kindTag(row.kind), !row.expected && h("span.tag.good", "new")],
      h(`div.gauge.${row.kind}`, bar(row.trend, data.concepts[0].trend), h("span", number(row.trend, 1))),
      number(recent(row)),
      number(row.expected, 1),
      sparkline(row.history),
    ]),
  );
}

function secondHalf(history) {
  return history.slice(Math.floor(history.length / 2)).reduce((sum, value) => sum + value);
}
