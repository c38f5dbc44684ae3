// Pieces that several pages share.

import { address, here, there } from "./api.js";
import { h } from "./dom.js";
import { t } from "./language.js";
import { ago, clock, types, windows } from "./words.js";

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

export function chips(items) {
  return h(
    "ul.chips",
    items.map((item) => h("li", item)),
  );
}

/** `columns` are [title, ...classes]; each row is [key, ...cells], and its cells take their column's classes. */
export function table(name, columns, rows) {
  const cell = (tag, at, ...content) => h([tag, ...columns[at].slice(1)].join("."), ...content);
  const header = ([title], at) => cell("th", at, { scope: "col" }, title);
  const row = ([key, ...cells]) =>
    h(
      "tr",
      { "data-key": key },
      cells.map((each, at) => cell("td", at, each)),
    );
  return h(`table.${name}`, h("thead", h("tr", columns.map(header))), h("tbody", rows.map(row)));
}

/** A link that changes some parameters of this view, and leaves the reader where they are on the page. */
export function setter(sets, isCurrent, ...content) {
  return h("a", { href: here(sets), "data-sets": JSON.stringify(sets), "aria-current": isCurrent && "true" }, content);
}

/** Links that set one parameter. `options` are [value, label] pairs. */
export function choice(label, name, current, options) {
  const links = options.map(([value, text]) => setter({ [name]: value }, value === current, text));
  return h("div.choice", { role: "group", "aria-label": label }, links);
}

export function windowChoice(current) {
  const options = Object.keys(windows()).map((name) => [name, name]);
  return choice(t("Window"), "window", current, options);
}

export function typeChoice({ kind = "", type = "" }) {
  const options = [
    [t("All"), "", ""],
    [t("Topics"), "term", ""],
    [t("People"), "", "person"],
    [t("Organisations"), "", "organisation"],
    [t("Places"), "", "place"],
    [t("All names"), "name", ""],
  ];
  const link = ([text, ofKind, ofType]) =>
    setter({ kind: ofKind, type: ofType }, type ? ofType === type : !ofType && ofKind === kind, text);
  return h("div.choice.types", { role: "group", "aria-label": t("Kind") }, options.map(link));
}

export function shapeChoice({ shape = "" }) {
  return choice(t("Length"), "shape", shape, [
    ["", t("Any length")],
    ["word", t("Words")],
    ["phrase", t("Phrases")],
  ]);
}

export function csvLink(path, parameters, what) {
  const href = address(path, { ...parameters, format: "csv" });
  return h("a.download", { href, download: true, "aria-label": t("Download as CSV: {0}", what) }, "CSV");
}

export function conceptLink({ key, lemma }) {
  return h("a.concept", { href: there("concept", { key }), lang: "pl" }, lemma);
}

/** A document's page, with that concept's mentions picked out. */
export function documentLink({ id, title }, key) {
  return h("a", { href: there("document", { id, key }), lang: "pl" }, title || id);
}

/** A link to where a document came from. Its address is anyone's text, so only the web's own schemes are followed. */
export function originalLink(url) {
  if (!/^https?:\/\//i.test(url ?? "") || !URL.canParse(url)) return null;
  const { href, hostname } = new URL(url);
  return h("a.original", { href, target: "_blank", rel: "noopener noreferrer" }, hostname);
}

/** Who published a document, and when. With no `now`, the date is given whole. */
export function byline({ source, url, time }, now, ...more) {
  const date = clock(time, true);
  const parts = [source && h("bdi", source), h("time", { title: date }, now ? ago(time, now) : date), ...more];
  const shown = [...parts, originalLink(url)].filter(Boolean);
  return h(
    "small.byline",
    shown.map((each, at) => [at > 0 && " · ", each]),
  );
}

/** What sort of name it is. A term has no tag. */
export function typeTag({ kind, type = kind === "name" && "other" }) {
  const label = types()[type];
  return label && h("span.tag.name", label);
}

/** What a term's number of documents means. */
export function countingNote(best) {
  return t("A name counts in every document that has it. A topic counts where it is in the title or among the {0} best concepts.", best);
}

export function blank(title, ...content) {
  return h("div.blank", h("h2", title), content);
}

/** What a list says when its window has no documents. */
export function noDocuments({ window, week_documents }) {
  if (week_documents) {
    const wider = h("a.button", { href: here({ window: "7d" }) }, t("Show 7 days"));
    return blank(t("{0}: no documents", windows()[window]), wider);
  }
  const endpoint = new URL("api/documents", location.href);
  return blank(
    t("Nothing has been published yet"),
    h("p", t("Send some Polish text, and its concepts will appear here as they are found.")),
    h("pre", `mianownik publish my-texts/\n\ncurl ${endpoint} \\\n  --data-binary 'Bank obniżył stopy procentowe.'`),
    h("p", t("A document whose “published” is over seven days ago is in no window.")),
    h("a.button.primary", { href: there("try") }, t("Or paste a text")),
  );
}
