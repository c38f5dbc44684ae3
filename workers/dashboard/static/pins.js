// The concepts that a reader watches. They live in the address alone, so a link or a bookmark carries them.

import { get, here, query } from "./api.js";
import { lines } from "./charts.js";
import { h } from "./dom.js";
import { t } from "./language.js";
import { conceptLink } from "./parts.js";
import { counted, number } from "./words.js";

const MOST = 6;

/** A link that pins a concept or unpins it. One pin too many pushes the oldest out. */
export function pinLink({ key, lemma }, withText = false) {
  const { pin } = query();
  const isPinned = pin.includes(key);
  const sets = { pin: isPinned ? pin.filter((each) => each !== key) : [...pin, key].slice(-MOST) };
  const label = isPinned ? t("Unpin {0}", lemma) : t("Pin {0}", lemma);
  return h(
    isPinned ? "a.pin.pinned" : "a.pin",
    { href: here(sets), "data-sets": JSON.stringify(sets), "aria-label": label, title: label },
    h("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, h("path", { d: "M4 1.5h8v13l-4-3.2-4 3.2z" })),
    withText && (isPinned ? t("Unpin") : t("Pin")),
  );
}

export function loadPinned({ pin, window }) {
  return pin.length ? get("api/compare", { key: pin.slice(-MOST), window }) : null;
}

/** One chart of them all, and its legend. */
export function pinnedChart(comparison) {
  const entry = (each, at) =>
    h(
      `li.series.series-${at}`,
      { "data-key": each.key },
      h("svg.swatch", { viewBox: "0 0 24 4", "aria-hidden": "true" }, h("path", { d: "M0 2h24" })),
      conceptLink(each),
      h("small", { title: counted(each.documents, "document") }, number(each.documents)),
      pinLink(each),
    );
  return [lines(comparison), h("ul.legend", comparison.concepts.map(entry))];
}
