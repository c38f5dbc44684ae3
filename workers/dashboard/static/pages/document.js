import { get, here } from "../api.js";
import { h } from "../dom.js";
import { card, conceptLink, csvLink, figure, heading, note, recordTable } from "../parts.js";
import { clock, number } from "../words.js";

const FIRST = 50;

export const record = {
  pace: 2000,
  title: (data) => data.title || String(data.id),
  load: ({ id }) => get("api/document", { id }),
  render(data, query) {
    const concepts = query.all ? data.concepts : data.concepts.slice(0, FIRST);
    return [
      heading(h("span", { lang: "pl" }, record.title(data)), `Document ${data.id}`),
      (data.warnings ?? []).map((warning) => h("p.warning", warning)),
      h(
        "dl.figures",
        figure("Published", data.time == null ? "–" : clock(data.time, true)),
        figure("Sentences", number(data.sentences)),
        figure("Words", number(data.words)),
        figure("Concepts", number(data.total_concepts)),
      ),
      card(
        "Concepts",
        csvLink("api/document", { id: query.id }, "the concepts"),
        concepts.length ? recordTable(concepts, conceptLink) : note("None was found."),
        concepts.length < data.concepts.length && h("a.more", { href: here({ all: 1 }) }, "Show all"),
      ),
    ];
  },
};
