import { get, post, there } from "../api.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import { marked } from "../marked.js";
import { card, heading, note, table, typeTag } from "../parts.js";
import { counted, number } from "../words.js";

const EXAMPLE = {
  title: "Stopy procentowe w dół",
  text:
    "Rada Polityki Pieniężnej obniżyła w środę stopy procentowe. Zdaniem analityków Narodowego Banku Polskiego " +
    "niższa stopa procentowa pobudzi popyt na kredyty hipoteczne, zwłaszcza w Łodzi i Nowym Sączu.\n\n" +
    "Raty kredytów hipotecznych spadną już w styczniu. O dalszych obniżkach stóp procentowych zdecyduje sytuacja " +
    "na rynku pracy.",
};
const LISTED = 100;
const SHOWN_CHARS = 50_000;

// Kept while the visitor looks at other pages.
const state = { draft: { title: "", text: "" }, sent: null, record: null, chosen: null, busy: "", outcome: null };

export const tryIt = {
  title: () => t("Try it"),
  load: () => get("api/status"),
  render: (status, _, app) => [
    heading(t("Try it"), t("Paste Polish text to see its concepts. Nothing is kept unless you publish it.")),
    form(status, app),
    state.record && result(app),
  ],
};

function form(status, app) {
  const act = (busy, work) => async (event) => {
    event.preventDefault();
    if (state.busy) return;
    Object.assign(state, { busy, outcome: null });
    app.redraw();
    await work().catch((error) => (state.outcome = { error }));
    state.busy = "";
    app.redraw();
  };
  const analyse = act(t("Analysing…"), () => extract(message()));
  const example = act(t("Analysing…"), () => extract({ ...(state.draft = { ...EXAMPLE }) }));
  const publish = act(
    t("Publishing…"),
    async () => (state.outcome = await (await post("api/documents", message())).json()),
  );
  const oninput = ({ target }) => (state.draft[target.name] = target.value);
  const onkeydown = (event) => (event.key === "Enter" && (event.ctrlKey || event.metaKey) ? analyse(event) : undefined);
  const field = (name, label, placeholder) => ({ name, lang: "pl", oninput, "aria-label": label, placeholder });
  return h(
    "form.card.editor",
    { onsubmit: analyse, onkeydown },
    h("input", { ...field("title", t("Title"), t("Title (optional)")), value: state.draft.title, autocomplete: "off" }),
    h("textarea", { ...field("text", t("Text"), "Bank obniżył stopy procentowe…"), rows: 6 }, state.draft.text),
    h(
      "div.actions",
      h("button.button.primary", t("Analyse")),
      status.publish && h("button.button", { type: "button", onclick: publish }, t("Publish")),
      h("button.button.quiet", { type: "button", onclick: example }, t("Use an example")),
      h("span.outcome", { role: "status" }, state.busy || outcome()),
    ),
  );
}

function message() {
  if (!state.draft.text.trim()) throw new Error(t("Paste some text first."));
  return { text: state.draft.text, title: state.draft.title.trim() || null };
}

async function extract(sent) {
  Object.assign(state, { record: await (await post("api/extract", sent)).json(), sent, chosen: null });
}

function outcome() {
  if (!state.outcome) return null;
  if (state.outcome.error) return h("span.error", state.outcome.error.message);
  return [t("Published."), " ", h("a", { href: there("document", { id: state.outcome.id }) }, t("See its record"))];
}

function result(app) {
  const { record, sent, chosen } = state;
  const listed = record.concepts.slice(0, LISTED);
  const name = ({ key, lemma }) => {
    const onclick = () => {
      state.chosen = key === chosen ? null : key;
      app.redraw();
      if (state.chosen) document.querySelector(".marked mark")?.scrollIntoView({ block: "nearest" });
    };
    return h("button.concept", { type: "button", lang: "pl", "aria-pressed": String(key === chosen), onclick }, lemma);
  };
  const download = h(
    "button.download",
    { type: "button", onclick: () => save(app), "aria-label": t("Download as CSV: {0}", t("Concepts")) },
    "CSV",
  );
  return h(
    "div.split",
    card(
      t("Mentions"),
      h("span.muted", `${counted(record.words, "word")}, ${counted(record.total_concepts, "concept")}`),
      (record.warnings ?? []).map((warning) => h("p.warning", warning)),
      glossed(sent.text, chosen === null ? listed : listed.filter(({ key }) => key === chosen)),
    ),
    card(
      t("Concepts"),
      download,
      listed.length ? h("div.scrolling", list(listed, name)) : note(t("None was found.")),
      listed.length > 0 &&
        note(
          t("Choose one to mark only its mentions."),
          record.concepts.length > LISTED && ` ${t("The best {0} are shown; the CSV file has all.", LISTED)}`,
        ),
    ),
  );
}

function list(concepts, name) {
  return table(
    "record",
    [[t("Concept")], [t("Found by"), "wide"], [t("Mentions"), "number"], [t("Score"), "number"]],
    concepts.map((each) => [
      each.key,
      [name(each), typeTag(each)],
      h("span.muted", each.sources.join(", ")),
      number(each.count),
      number(each.score, 1),
    ]),
  );
}

/** The text, with each mention's base form under it. */
function glossed(text, concepts) {
  const placed = concepts.map((each) => ({ ...each, spans: each.mentions.map(({ start, end }) => [start, end]) }));
  const mark = (words, { kind, lemma, sources }) =>
    h(`mark.${kind}`, { title: t("{0}: found by {1}", lemma, sources.join(", ")) }, h("span", words), h("small", lemma));
  return [
    h("p.marked", { lang: "pl" }, marked(text.slice(0, SHOWN_CHARS), placed, mark)),
    text.length > SHOWN_CHARS && note(t("The text goes on; all of it was analysed.")),
  ];
}

async function save(app) {
  try {
    const href = URL.createObjectURL(await (await post("api/extract?format=csv", state.sent)).blob());
    h("a", { href, download: "concepts.csv" }).click();
    setTimeout(URL.revokeObjectURL, 60_000, href);
  } catch (error) {
    state.outcome = { error };
    app.redraw();
  }
}
