import { there } from "../api.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import { blank, card, heading, windowChoice } from "../parts.js";
import { loadPinned, pinnedChart } from "../pins.js";
import { windows } from "../words.js";

export const compare = {
  pace: 1000,
  title: () => t("Pinned"),
  load: loadPinned,
  render(data) {
    if (!data?.concepts.length) {
      const how = h("p", t("Pin up to six concepts in any list to compare them here."));
      const back = h("a.button", { href: there("./") }, t("Top concepts"));
      return [heading(t("Pinned")), h("section.card", blank(t("Nothing is pinned"), how, back))];
    }
    return [
      heading(t("Pinned"), t("The choice is in the address: bookmark it or send it on."), windowChoice(data.window)),
      h("div.large", card(t("Documents over time"), h("span.muted", windows()[data.window]), pinnedChart(data))),
    ];
  },
};
