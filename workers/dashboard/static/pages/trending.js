import { get, here } from "../api.js";
import { bar, sparkline } from "../charts.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import {
  blank,
  conceptLink,
  csvLink,
  heading,
  noDocuments,
  note,
  shapeChoice,
  table,
  typeChoice,
  typeTag,
  windowChoice,
} from "../parts.js";
import { pinLink } from "../pins.js";
import { number, windows } from "../words.js";

const question = ({ window = "24h", kind, shape, type }) => ({ window, by: "trend", kind, shape, type, limit: 50 });

export const trending = {
  pace: 1000,
  title: () => t("Trending"),
  load: (query) => get("api/top", question(query)),
  render(data, query) {
    const period = data.window === "7d" ? t("Second half of the week") : windows()[data.window];
    const download = csvLink("api/top", question(query), t("this list"));
    return [
      heading(t("Trending"), t("{0}: what is more frequent than earlier in the week", period), windowChoice(data.window)),
      h("section.card", h("div.toolbar", typeChoice(query), shapeChoice(query), download), list(data)),
      note(
        t("Expected is how many documents would have the concept at its earlier rate."),
        " ",
        t("Surprise is the log-likelihood ratio G². A rise is listed if chance gives it less than once in a thousand times."),
      ),
    ];
  },
};

function list(data) {
  if (!data.documents) return noDocuments(data);
  if (!data.concepts.length && data.window !== "7d" && data.documents === data.week_documents) {
    return blank(
      t("Nothing to compare with yet"),
      h("p", t("Every document is in this window. Trends appear once some are older than that.")),
      data.window !== "15m" && h("a.button", { href: here({ window: "15m" }) }, t("Try 15 minutes")),
    );
  }
  if (!data.concepts.length) {
    return blank(t("Nothing stands out"), h("p", t("No concept is significantly more frequent than before.")));
  }
  const recent = (row) => (data.window === "7d" ? secondHalf(row.history) : row.documents);
  return table(
    "ranking",
    [
      ["#", "place"],
      [t("Concept")],
      [t("Surprise"), "measure", "wide"],
      [t("Documents"), "number"],
      [t("Expected"), "number", "wide"],
      [t("History"), "history", "wide"],
      [h("span.unseen", t("Pin")), "action"],
    ],
    data.concepts.map((row, at) => [
      row.key,
      at + 1,
      [conceptLink(row), typeTag(row), !row.expected && h("span.tag.good", t("new"))],
      h(`div.gauge.${row.kind}`, bar(row.trend, data.concepts[0].trend), h("span", number(row.trend, 1))),
      number(recent(row)),
      number(row.expected, 1),
      sparkline(row.history),
      pinLink(row),
    ]),
  );
}

function secondHalf(history) {
  return history.slice(Math.floor(history.length / 2)).reduce((sum, value) => sum + value);
}
