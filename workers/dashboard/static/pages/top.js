import { get, here, there } from "../api.js";
import { bar, sparkline } from "../charts.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import {
  blank,
  byline,
  card,
  choice,
  conceptLink,
  countingNote,
  csvLink,
  documentLink,
  heading,
  noDocuments,
  note,
  setter,
  shapeChoice,
  table,
  typeChoice,
  typeTag,
  windowChoice,
} from "../parts.js";
import { loadPinned, pinLink, pinnedChart } from "../pins.js";
import { counted, number, windows } from "../words.js";

const MOST = 1000;
const measures = () => ({
  relevance: t("Relevance"),
  documents: t("Documents"),
  count: t("Mentions"),
  score: t("Score"),
});
let typing;

// By relevance, unless asked otherwise: by documents, "rok" and "osoba" would lead.
const question = ({ window = "24h", by, kind, shape, type, q, limit = 25 }) => ({
  window,
  by: Object.hasOwn(measures(), by) ? by : "relevance",
  kind,
  shape,
  type,
  q,
  limit: Number(limit),
});

export const top = {
  pace: 300,
  title: () => t("Top concepts"),
  async load(query) {
    const asking = [get("api/top", question(query)), get("api/overview", { window: query.window }), loadPinned(query)];
    const [ranking, overview, pinned] = await Promise.all(asking);
    return { ranking, overview, pinned };
  },
  render({ ranking, overview, pinned }, query, app) {
    const size = `${counted(ranking.documents, "document")}, ${counted(ranking.words, "word")}`;
    const side = [
      pinned?.concepts.length > 0 &&
        card(t("Pinned"), h("a.aside", { href: there("compare") }, t("Enlarge")), pinnedChart(pinned)),
      names(t("People"), "person", overview.people),
      names(t("Organisations"), "organisation", overview.organisations),
      names(t("Places"), "place", overview.places),
    ].filter(Boolean);
    const stories = overview.stories.map((each) => story(each, overview.time));
    return [
      heading(t("Top concepts"), `${windows()[ranking.window]}: ${size}`, windowChoice(ranking.window)),
      stories.length > 0 && h("section.stories", { "aria-label": t("Main stories") }, stories),
      h("div.front", h("div.main", leaders(ranking, query, app)), side.length > 0 && h("div.side", side)),
    ];
  },
};

function story({ concept, companions, headlines }, now) {
  const headline = (each) => h("li", { "data-key": each.id }, documentLink(each), byline(each, now));
  return h(
    "article.card.story",
    { "data-key": concept.key },
    h("header", h("h2", conceptLink(concept)), h("span.muted", counted(concept.documents, "document"))),
    h(
      "p.companions",
      companions.map((each, at) => [at > 0 && " · ", conceptLink(each)]),
    ),
    h("ul.headlines", headlines.map(headline)),
  );
}

function names(title, type, rows) {
  const item = (row) =>
    h("li", { "data-key": row.key }, conceptLink(row), h("small", { title: t("Documents") }, number(row.documents)));
  const all = h("span.aside", setter({ type, kind: "", q: "", by: "documents" }, false, t("More")));
  return rows.length > 0 && card(title, all, h("ol.names", rows.map(item)));
}

function leaders(data, query, app) {
  const asked = question(query);
  // Relevance leaves fragments and aliases out, so a long list may come a little short.
  const full = data.by === "relevance" && !asked.q ? 0.8 * asked.limit : asked.limit;
  const hasMore = data.concepts.length >= full && asked.limit < MOST;
  const relevance = t("Relevance is high for what many documents are about, and low for what they only mention.");
  return [
    h(
      "section.card",
      h("div.toolbar", searchBox(query.q, app), typeChoice(query)),
      list(data, query),
      hasMore && h("div.more", setter({ limit: Math.min(MOST, asked.limit * 2) }, false, t("Show more"))),
      h(
        "div.toolbar.under",
        choice(t("Rank by"), "by", data.by, Object.entries(measures())),
        shapeChoice(query),
        csvLink("api/top", asked, t("this list")),
      ),
    ),
    data.concepts.length > 0 && note(data.by === "relevance" && `${relevance} `, countingNote(data.counted)),
  ];
}

function searchBox(text, app) {
  const search = (input) => {
    clearTimeout(typing);
    if (input.isConnected) app.go(here({ q: input.value.trim() }), { replace: /[?&]q=/.test(location.search) });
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
    h("input", { ...field, oninput, "aria-label": t("Search"), placeholder: t("Search in any form") }),
  );
}

function list(data, query) {
  if (!data.documents) return noDocuments(data);
  if (!data.concepts.length) {
    const title = query.q ? t("No concept matches “{0}”", query.q) : t("No concepts of this kind");
    return blank(title, h("p", t("Try a longer window or fewer filters.")));
  }
  const most = Math.max(...data.concepts.map((row) => row[data.by]));
  const other = data.by === "documents" ? "count" : "documents";
  // Relevance has no unit that a reader could use, so it is only a bar.
  const figure = (row) => data.by !== "relevance" && h("span", number(row[data.by]));
  return table(
    "ranking",
    [
      ["#", "place"],
      [t("Concept")],
      [measures()[data.by], "measure", ...(data.by === "relevance" ? ["wide"] : [])],
      [measures()[other], "number", ...(data.by === "relevance" ? [] : ["wide"])],
      [t("History"), "history", "wide"],
      [h("span.unseen", t("Pin")), "action"],
    ],
    data.concepts.map((row, at) => [
      row.key,
      at + 1,
      [conceptLink(row), typeTag(row)],
      h(`div.gauge.${row.kind}`, { title: number(row[data.by], 1) }, bar(row[data.by], most), figure(row)),
      number(row[other]),
      sparkline(row.history),
      pinLink(row),
    ]),
  );
}
