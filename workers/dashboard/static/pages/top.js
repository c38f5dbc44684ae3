import { get, here } from "../api.js";
import { bar, sparkline } from "../charts.js";
import { h } from "../dom.js";
import {
  blank,
  choice,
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
import { counted, number, WINDOWS } from "../words.js";

const MEASURES = { relevance: "Relevance", score: "Score", documents: "Documents", count: "Mentions" };
const RELEVANCE =
  "Score adds up how much each document is about a concept. Relevance is the score, marked down for what most documents have.";
const MOST = 1000;
let typing;

// By relevance, unless asked otherwise: by documents, "rok" and "osoba" would lead.
const question = ({ window = "24h", by, kind, shape, q, limit = 25 }) => ({
  window,
  by: Object.hasOwn(MEASURES, by) ? by : "relevance",
  kind,
  shape,
  q,
  limit: Number(limit),
});

export const top = {
  pace: 300,
  title: () => "Top concepts",
  load: (query) => get("api/top", question(query)),
  render(data, query, app) {
    const asked = question(query);
    const size = `${counted(data.documents, "document")} and ${counted(data.words, "word")}`;
    return [
      heading("Top concepts", `From ${size} in the last ${WINDOWS[data.window]}`, windowChoice(data.window)),
      h(
        "section.card",
        h(
          "div.toolbar",
          searchBox(query.q, app),
          filters(query),
          choice("Rank by", "by", data.by, Object.entries(MEASURES)),
          csvLink("api/top", asked, "this list"),
        ),
        list(data, query),
        data.concepts.length === asked.limit &&
          asked.limit < MOST &&
          h("a.more", { href: here({ limit: Math.min(MOST, asked.limit * 2) }) }, "Show more"),
      ),
      data.concepts.length > 0 && data.by === "relevance" && note(RELEVANCE),
    ];
  },
};

function searchBox(text, app) {
  const search = (input) => {
    clearTimeout(typing);
    if (input.isConnected) app.go(here({ q: input.value.trim() }), { replace: location.search.includes("q=") });
  };
  const onsubmit = (event) => {
    event.preventDefault();
    search(event.target.elements.q);
  };
  const oninput = (event) => {
    clearTimeout(typing);
    typing = setTimeout(search, 250, event.target);
  };
  const field = { type: "search", name: "q", value: text, maxlength: 200, autocomplete: "off", spellcheck: "false" };
  return h(
    "form.search",
    { role: "search", onsubmit },
    h("input", { ...field, oninput, "aria-label": "Search", placeholder: "Search in any inflected form" }),
  );
}

function list(data, query) {
  if (!data.documents) return noDocuments(data);
  if (!data.concepts.length) {
    const title = query.q ? `No concept matches “${query.q}”` : "No concepts of this kind";
    return blank(title, h("p", "Try a longer window or fewer filters."));
  }
  const most = Math.max(...data.concepts.map((row) => row[data.by]));
  const others = ["documents", "count"].filter((measure) => measure !== data.by);
  const value = (row, measure) => number(row[measure], measure === "documents" || measure === "count" ? 0 : 1);
  return table(
    "ranking",
    [
      "#.place",
      "Concept",
      `${MEASURES[data.by]}.measure`,
      ...others.map((each) => `${MEASURES[each]}.number.wide`),
      "History.history",
    ],
    data.concepts.map((row, at) => [
      row.key,
      at + 1,
      [conceptLink(row, query.window), kindTag(row.kind)],
      h(`div.gauge.${row.kind}`, bar(row[data.by], most), h("span", value(row, data.by))),
      ...others.map((measure) => value(row, measure)),
      sparkline(row.history),
    ]),
  );
}
