import { address, get, post } from "../api.js";
import { h } from "../dom.js";
import { card, heading, note, recordTable } from "../parts.js";
import { counted } from "../words.js";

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
  title: () => "Try it",
  load: () => get("api/status"),
  render: (status, _, app) => [
    heading("Try it", "Paste Polish text to see its concepts. Nothing is kept unless you publish it."),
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
  const analyse = act("Analysing…", () => extract(message()));
  const example = act("Analysing…", () => extract({ ...(state.draft = { ...EXAMPLE }) }));
  const publish = act(
    "Publishing…",
    async () => (state.outcome = await (await post("api/documents", message())).json()),
  );
  const oninput = ({ target }) => (state.draft[target.name] = target.value);
  const onkeydown = (event) => (event.key === "Enter" && (event.ctrlKey || event.metaKey) ? analyse(event) : undefined);
  const field = (name, label, placeholder) => ({ name, lang: "pl", oninput, "aria-label": label, placeholder });
  return h(
    "form.card.editor",
    { onsubmit: analyse, onkeydown },
    h("input", { ...field("title", "Title", "Title (optional)"), value: state.draft.title, autocomplete: "off" }),
    h("textarea", { ...field("text", "Text", "Bank obniżył stopy procentowe…"), rows: 6 }, state.draft.text),
    h(
      "div.actions",
      h("button.button.primary", "Analyse"),
      status.publish && h("button.button", { type: "button", onclick: publish }, "Publish"),
      h("button.button.quiet", { type: "button", onclick: example }, "Use an example"),
      h("span.outcome", { role: "status" }, state.busy || outcome()),
    ),
  );
}

function message() {
  if (!state.draft.text.trim()) throw new Error("Paste some text first.");
  return { text: state.draft.text, title: state.draft.title.trim() || null };
}

async function extract(sent) {
  Object.assign(state, { record: await (await post("api/extract", sent)).json(), sent, chosen: null });
}

function outcome() {
  if (!state.outcome) return null;
  if (state.outcome.error) return h("span.error", state.outcome.error.message);
  return ["Published. ", h("a", { href: address("document", { id: state.outcome.id }) }, "See its record")];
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
    { type: "button", onclick: () => save(app), "aria-label": "Download the concepts as CSV" },
    "CSV",
  );
  return h(
    "div.split",
    card(
      "Mentions",
      h("span.muted", `${counted(record.words, "word")}, ${counted(record.total_concepts, "concept")}`),
      (record.warnings ?? []).map((warning) => h("p.warning", warning)),
      marked(sent.text, chosen === null ? listed : listed.filter(({ key }) => key === chosen)),
    ),
    card(
      "Concepts",
      download,
      listed.length ? h("div.scrolling", recordTable(listed, name)) : note("None was found."),
      listed.length > 0 &&
        note(
          `Choose one to mark only its mentions.${record.concepts.length > LISTED ? ` The best ${LISTED} are shown; the CSV file has all.` : ""}`,
        ),
    ),
  );
}

/** The text with its mentions marked. Where they overlap, the better concept has the words. */
function marked(text, concepts) {
  const points = Array.from(text); // offsets count code points, and a string counts UTF-16 units
  const taken = new Uint8Array(points.length);
  const spans = [];
  for (const concept of concepts) {
    for (const { start, end } of concept.mentions) {
      if (end > SHOWN_CHARS || taken.subarray(start, end).includes(1)) continue;
      taken.fill(1, start, end);
      spans.push({ start, end, concept });
    }
  }
  const piece = (start, end) => points.slice(start, end).join("");
  const pieces = [];
  let at = 0;
  for (const { start, end, concept } of spans.sort((one, other) => one.start - other.start)) {
    const title = `${concept.lemma}: a ${concept.kind}, found by ${concept.sources.join(", ")}`;
    pieces.push(
      piece(at, start),
      h(`mark.${concept.kind}`, { title }, h("span", piece(start, end)), h("small", concept.lemma)),
    );
    at = end;
  }
  return [
    h("p.marked", { lang: "pl" }, pieces, piece(at, SHOWN_CHARS)),
    points.length > SHOWN_CHARS && note(`The first ${counted(SHOWN_CHARS, "character")} are shown. All were analysed.`),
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
