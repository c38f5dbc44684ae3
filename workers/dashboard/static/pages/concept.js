import { address, get } from "../api.js";
import { historyChart } from "../charts.js";
import { h } from "../dom.js";
import { card, conceptLink, csvLink, figure, heading, kindTag, note, table, windowChoice } from "../parts.js";
import { ago, clock, counted, number, WINDOWS } from "../words.js";

const CASES = {
  nom: "nominative",
  gen: "genitive",
  dat: "dative",
  acc: "accusative",
  inst: "instrumental",
  loc: "locative",
  voc: "vocative",
};
const NUMBERS = { sg: "Singular", pl: "Plural" };

export const concept = {
  pace: 1500,
  title: (data) => data.lemma,
  load: ({ key, window }) => get("api/concept", { key, window }),
  render(data, query) {
    const list = (title, name, content, absent) =>
      data[name].length
        ? card(title, csvLink("api/concept", { key: data.key, window: data.window, list: name }, name), content)
        : card(title, null, note(absent));
    const totals = ({ window, documents, count }) =>
      figure(`Last ${WINDOWS[window]}`, counted(documents, "document"), counted(count, "mention"));
    const relatives = (name) => chips(data[name].map((each) => relative(each, query.window)));
    const forms = chips(
      data.forms.map(({ text, count }) => [h("span", { lang: "pl" }, text), h("small", number(count))]),
    );
    return [
      heading([h("span", { lang: "pl" }, data.lemma), kindTag(data.kind)], null, windowChoice(data.window)),
      h("dl.figures", data.windows.map(totals)),
      h(
        "div.split",
        h(
          "div",
          list("History", "history", historyChart(data)),
          list("Recent documents", "documents", recent(data), "Its latest documents were deleted."),
        ),
        h(
          "div",
          list("Inflection", "inflection", inflection(data), "It does not inflect."),
          list("Forms seen", "forms", forms, "The records of its documents are no longer kept."),
          list("Broader", "broader", relatives("broader"), "None was found."),
          list("Narrower", "narrower", relatives("narrower"), "None was found."),
        ),
      ),
    ];
  },
};

function chips(items) {
  return h(
    "ul.chips",
    items.map((item) => h("li", item)),
  );
}

function relative(each, window) {
  if (!each.documents) return h("span", { lang: "pl" }, each.lemma);
  return [
    conceptLink(each, window),
    h("small", { title: counted(each.documents, "document") }, number(each.documents)),
  ];
}

function inflection({ inflection: forms, forms: seen }) {
  const written = new Set(seen.map(({ text }) => text.toLowerCase()));
  const numbers = Object.keys(NUMBERS).filter((name) => forms.some((each) => each.number === name));
  const cell = (name, grammaticalCase) =>
    forms
      .filter((each) => each.number === name && each.case === grammaticalCase)
      .map(({ form }) => h(written.has(form.toLowerCase()) ? "div.seen" : "div", { lang: "pl" }, form));
  return [
    table(
      "inflection",
      ["Case.muted", ...numbers.map((name) => NUMBERS[name])],
      Object.entries(CASES).map(([name, title]) => [name, title, ...numbers.map((each) => cell(each, name))]),
    ),
    note("Forms in bold occur in the recent documents."),
  ];
}

function recent({ documents, time: now }) {
  const item = ({ id, title, time, count, snippet }) =>
    h(
      "li",
      { "data-key": id },
      h("a", { href: address("document", { id }), lang: "pl" }, title || id),
      h("small", { title: clock(time, true) }, count && `${counted(count, "mention")} · `, ago(time, now)),
      snippet && h("p", { lang: "pl" }, snippet.before, h("mark", snippet.mention), snippet.after),
    );
  return h("ul.documents", documents.map(item));
}
