// What stands round every page: the menu, the state of the connection, the workers' conditions and the switches.

import { get, query, there } from "./api.js";
import { h, show } from "./dom.js";
import { language, remember, remembered, switchLanguage, t } from "./language.js";
import { clock } from "./words.js";

const STATUS_MS = 5000;
const MOST_NOTICES = 3;

const menu = () => ({
  "./": t("Top concepts"),
  trending: t("Trending"),
  compare: t("Pinned"),
  try: t("Try it"),
  pipeline: t("Pipeline"),
});
const connections = () => ({
  connecting: [t("Connecting"), ""],
  live: [t("Live"), ""],
  degraded: [t("No Redis"), t("Redis does not answer, so these figures may be old. They will resume by themselves.")],
  lost: [t("Reconnecting"), t("The connection is lost, so these figures may be old. Trying again…")],
  locked: [t("Signed out"), ""],
});
// What a condition means to a reader. The worker's own words follow, for whoever can mend it.
const meanings = (isCritical) => ({
  messages_removed: t("Kafka removed documents before they were read, so some are missing here."),
  redis_lost_data: isCritical
    ? t("Redis has lost data, so these figures may be too low.")
    : t("Redis lost data, and it has been counted again."),
  redis_full: t("Redis is full, so new documents are not being counted."),
});

const part = (id) => document.getElementById(id);
let connection = "connecting";
let conditions = [];

/** Draw it for the present address and language. */
export function drawFrame() {
  const link = ([path, title]) => {
    const current = new URL(path, location.href).pathname === location.pathname && "page";
    const pins = path === "compare" && query().pin.length;
    return h("a", { href: there(path), "aria-current": current }, title, pins > 0 && h("span.tag", pins));
  };
  const [badge, trouble] = connections()[connection];
  document.documentElement.lang = language;
  show(part("menu"), Object.entries(menu()).map(link));
  show(part("conditions"), notices());
  say("connection", badge).dataset.state = connection;
  say("trouble", trouble).hidden = !trouble;
  say("skip", t("Skip to the content"));
  say("motto", t("Concepts of Polish text, in their dictionary form"));
  const other = language === "pl" ? { lang: "en", title: "English" } : { lang: "pl", title: "Polski" };
  Object.assign(say("language", other.lang.toUpperCase()), other, { ariaLabel: other.title });
  document.querySelector(".brand").href = there("./");
  part("menu").ariaLabel = t("Pages");
  part("theme").title = part("theme").ariaLabel = t("Switch between light and dark");
}

export function showConnection(state) {
  if (state === connection) return;
  connection = state;
  drawFrame();
}

/** `onLanguage` runs after the reader has switched it. */
export function startFrame(onLanguage) {
  document.documentElement.dataset.theme = remembered("theme");
  part("theme").addEventListener("click", switchTheme);
  part("language").addEventListener("click", () => {
    switchLanguage();
    drawFrame();
    onLanguage();
  });
  watchConditions();
}

// A screen reader repeats a live region whenever its text is set.
function say(id, text) {
  if (part(id).textContent !== text) part(id).textContent = text;
  return part(id);
}

async function watchConditions() {
  if (!document.hidden && connection !== "locked") {
    conditions = (await get("api/status").catch(() => ({ conditions }))).conditions;
    drawFrame();
  }
  setTimeout(watchConditions, STATUS_MS);
}

function notices() {
  const all = location.pathname.endsWith("/pipeline");
  const listed = all ? conditions : conditions.slice(0, MOST_NOTICES);
  const more = conditions.length - listed.length;
  return [...listed.map(notice), more > 0 && h("p.notice", h("a", { href: there("pipeline") }, t("{0} more", more)))];
}

function notice({ name, subject, detail, remedy, severity, blocks, since }) {
  const general = blocks ? t("The work has stopped, so these figures may be old.") : t("The pipeline needs attention.");
  return h(
    severity === "critical" ? "p.notice.critical" : "p.notice",
    { "data-key": `${name} ${subject}` },
    h("strong", meanings(severity === "critical")[name] ?? general),
    " ",
    h("span", { lang: "en" }, `${detail}; ${remedy}`),
    " ",
    h("small", t("since {0}", clock(since, true))),
  );
}

function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (document.documentElement.dataset.theme || system) === "dark" ? "light" : "dark";
  // Going back to the system's own choice means following the system again.
  document.documentElement.dataset.theme = theme === system ? "" : theme;
  remember("theme", document.documentElement.dataset.theme);
}
