import { get, there } from "../api.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import { marked } from "../marked.js";
import { byline, card, conceptLink, csvLink, heading, note, setter, table, typeTag } from "../parts.js";
import { number } from "../words.js";

const FIRST = 25;
const MARKED_TERMS = 12; // every noun is a concept, and a text with all of them marked cannot be read

export const record = {
  pace: 10_000,
  title: (data) => data.title || data.id,
  load: ({ id }) => get("api/document/text", { id }),
  render(data, query) {
    const concepts = query.all ? data.concepts : data.concepts.slice(0, FIRST);
    const hasMore = concepts.length < data.concepts.length;
    return [
      heading(h("span", { lang: "pl" }, record.title(data)), byline(data, null, data.title && h("bdi", data.id))),
      data.warnings.map((warning) => h("p.warning", { lang: "en" }, warning)),
      h(
        "div.split",
        card(t("Text"), null, data.text ? text(data, query.key) : note(t("The text is no longer kept, or is not shown here."))),
        card(
          t("Concepts"),
          data.has_record && csvLink("api/document", { id: query.id }, t("Concepts")),
          concepts.length ? list(concepts) : note(t("None was found.")),
          hasMore && h("div.more", setter({ all: 1 }, false, t("Show all"))),
        ),
      ),
    ];
  },
};

function text({ text, concepts, is_cut }, chosen) {
  const terms = concepts.filter(({ type }) => type === "term").slice(0, MARKED_TERMS);
  // A name keeps its words whole, though a better concept may be one of them.
  const wanted = [
    ...concepts.filter(({ key }) => key === chosen),
    ...concepts.filter(({ type }) => type !== "term"),
    ...terms,
  ];
  // The list beside the text has the same links, so the keyboard need not stop at each mention.
  const mark = (words, { key, lemma, type }) =>
    h(
      `mark.${type === "term" ? "term" : "name"}${key === chosen ? ".chosen" : ""}`,
      h("a", { href: there("concept", { key }), title: lemma, tabindex: -1 }, words),
    );
  return [
    h("p.reading", { lang: "pl" }, marked(text, wanted, mark)),
    note(t("Names and the main topics are marked."), is_cut && ` ${t("The text goes on; all of it was analysed.")}`),
  ];
}

function list(concepts) {
  return table(
    "record",
    [[t("Concept")], [t("Mentions"), "number"], [t("Score"), "number"]],
    concepts.map((each) => [
      each.key,
      [conceptLink(each), typeTag(each)],
      each.count == null ? "–" : number(each.count),
      number(each.score),
    ]),
  );
}
