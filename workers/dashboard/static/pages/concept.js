import { get } from "../api.js";
import { historyChart } from "../charts.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import {
  byline,
  card,
  chips,
  conceptLink,
  countingNote,
  csvLink,
  documentLink,
  figure,
  heading,
  note,
  setter,
  table,
  typeTag,
  windowChoice,
} from "../parts.js";
import { pinLink } from "../pins.js";
import { counted, number, windows } from "../words.js";

const cases = () => ({
  nom: t("nominative"),
  gen: t("genitive"),
  dat: t("dative"),
  acc: t("accusative"),
  inst: t("instrumental"),
  loc: t("locative"),
  voc: t("vocative"),
});
const polish = (text) => h("span", { lang: "pl" }, text);

export const concept = {
  pace: 1500,
  title: ({ profile, listing }) => profile?.lemma ?? listing.key,
  async load({ key, window, source, page }) {
    // The search index remembers a concept after the week's counts have forgotten it.
    const profile = await get("api/concept", { key, window }).catch((error) => {
      if (error.status !== 404) throw error;
    });
    if (profile && !profile.indexed) return { profile, listing: { key, documents: profile.documents, sources: [] } };
    return { profile, listing: await get("api/concept/documents", { key, source, page }) };
  },
  render({ profile, listing }, query) {
    if (!profile) {
      return [heading(polish(listing.key), t("No document of the last 7 days has it.")), documents(listing, query)];
    }
    const { key, window, aliases } = profile;
    const list = (title, name, content) =>
      profile[name].length > 0 && card(title, csvLink("api/concept", { key, window, list: name }, title), content);
    const totals = (each) =>
      figure(windows()[each.window], counted(each.documents, "document"), counted(each.count, "mention"));
    const tallied = (text, count) => [polish(text), h("small", number(count))];
    const forms = chips(profile.forms.map((each) => tallied(each.text, each.count)));
    const others = chips(aliases.map((each) => tallied(each.text, each.documents)));
    return [
      heading([polish(profile.lemma), typeTag(profile)], null, h("div.tools", pinLink(profile, true), windowChoice(window))),
      h("dl.figures", profile.windows.map(totals)),
      h(
        "div.split",
        h("div", list(t("History"), "history", historyChart(profile)), documents(listing, query)),
        h(
          "div",
          list(t("Related"), "related", chips(profile.related.map(related))),
          list(t("Also called"), "aliases", others),
          list(t("Broader"), "broader", chips(profile.broader.map(relative))),
          list(t("Narrower"), "narrower", chips(profile.narrower.map(relative))),
          list(t("Forms seen"), "forms", forms),
          list(t("Inflection"), "inflection", inflection(profile)),
        ),
      ),
      note(countingNote(profile.counted)),
    ];
  },
};

function related(each) {
  const title = t("In {0} of its {1} newest documents", each.shared, each.sampled);
  return [conceptLink(each), h("small", { title }, `${each.shared}/${each.sampled}`)];
}

function relative(each) {
  if (!each.documents) return polish(each.lemma);
  return [conceptLink(each), h("small", { title: counted(each.documents, "document") }, number(each.documents))];
}

function inflection({ inflection: forms, forms: seen }) {
  const written = new Set(seen.map(({ text }) => text.toLowerCase()));
  const titles = { sg: t("Singular"), pl: t("Plural") };
  const numbers = Object.keys(titles).filter((name) => forms.some((each) => each.number === name));
  const cell = (name, grammaticalCase) =>
    forms
      .filter((each) => each.number === name && each.case === grammaticalCase)
      .map(({ form }) => h(written.has(form.toLowerCase()) ? "div.seen" : "div", { lang: "pl" }, form));
  return [
    table(
      "inflection",
      [[t("Case"), "muted"], ...numbers.map((name) => [titles[name]])],
      Object.entries(cases()).map(([name, title]) => [name, title, ...numbers.map((each) => cell(each, name))]),
    ),
    note(t("Forms in bold occur in the recent documents.")),
  ];
}

function documents(listing, { source = "", page }) {
  const { key, complete } = listing;
  const item = (each) =>
    h(
      "li",
      { "data-key": each.id },
      documentLink(each, key),
      byline(each, null, each.count && counted(each.count, "mention")),
      each.snippet && h("p", { lang: "pl" }, each.snippet.before, h("mark", each.snippet.mention), each.snippet.after),
    );
  const title = complete ? counted(listing.total, "document") : t("Recent documents");
  return h(
    "section.card.listing",
    h("header", h("h2", { tabindex: -1 }, title), csvLink("api/concept/documents", { key, source, page }, title)),
    !complete && note(whyFew(listing)),
    (listing.sources.length > 1 || (source && listing.sources.length > 0)) && sources(listing.sources, source),
    listing.documents.length ? h("ul.documents", listing.documents.map(item)) : note(t("There are none here.")),
    listing.pages > 1 && pager(listing),
  );
}

function whyFew({ trouble }) {
  if (!trouble) return t("Only the most recent are shown. With a search engine set, this page has them all.");
  return [t("Only the most recent are shown:"), " ", h("span", { lang: "en" }, trouble)];
}

function sources(all, current) {
  const link = ({ key, documents }) =>
    setter({ source: key, page: "" }, key === current, h("bdi", key), h("small", number(documents)));
  const links = [setter({ source: "", page: "" }, !current, t("All sources")), ...all.map(link)];
  return h("div.sources", { role: "group", "aria-label": t("Source") }, chips(links));
}

function pager({ page, pages }) {
  const step = (to, text) => (to >= 1 && to <= pages ? setter({ page: to }, false, text) : h("span"));
  const place = h("span.muted", t("Page {0} of {1}", number(page), number(pages)));
  return h("div.pager", step(page - 1, t("← Newer")), place, step(page + 1, t("Older →")));
}
