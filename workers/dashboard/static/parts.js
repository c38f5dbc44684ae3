// Pieces that several pages share.

import { address, here } from "./api.js";
import { h } from "./dom.js";
import { number, WINDOWS } from "./words.js";

export function heading(title, lead, ...aside) {
  return h("div.heading", h("div", h("h1", title), lead && h("p.lead", lead)), aside);
}

export function card(title, aside, ...content) {
  return h("section.card", { "data-key": title }, h("header", h("h2", title), aside), content);
}

export function figure(label, value, note) {
  return h("div.figure", h("dt", label), h("dd", h("strong", value), note && h("span", note)));
}

export function note(...text) {
  return h("p.note", text);
}

/** `columns` are "Title" or "Title.class"; each row is [key, ...cells], and its cells take their column's classes. */
export function table(name, columns, rows) {
  const cell = (tag, at, ...content) => h([tag, ...columns[at].split(".").slice(1)].join("."), ...content);
  return h(
    `table.${name}`,
    h(
      "thead",
      h(
        "tr",
        columns.map((column, at) => cell("th", at, { scope: "col" }, column.split(".")[0])),
      ),
    ),
    h(
      "tbody",
      rows.map(([key, ...cells]) =>
        h(
          "tr",
          { "data-key": key },
          cells.map((each, at) => cell("td", at, each)),
        ),
      ),
    ),
  );
}

/** Links that set one parameter of this view. `options` are [value, label] pairs. */
export function choice(label, name, current, options) {
  const link = ([value, text]) => {
    const sets = { [name]: value };
    const marks = { "data-sets": JSON.stringify(sets), "aria-current": value === current && "true" };
    return h("a", { href: here(sets), ...marks }, text);
  };
  return h("div.choice", { role: "group", "aria-label": label }, options.map(link));
}

export function windowChoice(current) {
  return choice(
    "Window",
    "window",
    current,
    Object.keys(WINDOWS).map((name) => [name, name]),
  );
}

export function filters({ kind = "", shape = "" }) {
  return [
    choice("Kind", "kind", kind, [
      ["", "All"],
      ["term", "Terms"],
      ["name", "Names"],
    ]),
    choice("Length", "shape", shape, [
      ["", "Any length"],
      ["word", "Words"],
      ["phrase", "Phrases"],
    ]),
  ];
}

export function csvLink(path, parameters, what) {
  const href = address(path, { ...parameters, format: "csv" });
  return h("a.download", { href, download: true, "aria-label": `Download ${what} as CSV` }, "CSV");
}

export function conceptLink({ key, lemma }, window) {
  return h("a.concept", { href: address("concept", { key, window }), lang: "pl" }, lemma);
}

export function kindTag(kind) {
  return kind === "name" && h("span.tag.name", "name");
}

/** One document's concepts. `name(concept)` draws the first cell. */
export function recordTable(concepts, name) {
  return table(
    "record",
    ["Concept", "Found by.wide", "Mentions.number", "Score.number"],
    concepts.map((each) => [
      each.key,
      [name(each), kindTag(each.kind)],
      h("span.muted", each.sources.join(", ")),
      number(each.count),
      number(each.score, 2),
    ]),
  );
}

export function blank(title, ...content) {
  return h("div.blank", h("h2", title), content);
}

/** What a list says when its window has no documents. */
export function noDocuments({ window, week_documents }) {
  if (week_documents) {
    return blank(
      `No documents in the last ${WINDOWS[window]}`,
      h("a.button", { href: here({ window: "7d" }) }, "Show 7 days"),
    );
  }
  const endpoint = new URL("api/documents", location.href);
  return blank(
    "Nothing has been published yet",
    h("p", "Send some Polish text, and its concepts will appear here as they are found."),
    h("pre", `mianownik publish my-texts/\n\ncurl ${endpoint} \\\n  --data-binary 'Bank obniżył stopy procentowe.'`),
    h("a.button.primary", { href: "try" }, "Or paste a text"),
  );
}
