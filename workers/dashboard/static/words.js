// Numbers, times and the names of things, as people read them.

import { language, t } from "./language.js";
import { NOUNS } from "./polish.js";

const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];

export const windows = () => ({
  "15m": t("Last 15 minutes"),
  "1h": t("Last hour"),
  "24h": t("Last 24 hours"),
  "7d": t("Last 7 days"),
});

export const types = () => ({
  person: t("person"),
  organisation: t("organisation"),
  place: t("place"),
  product: t("product"),
  event: t("event"),
  other: t("name"),
});

export function number(value, decimals = 0) {
  return value.toLocaleString(language, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** "5 documents", or "5 dokumentów": Polish has three forms. */
export function counted(value, noun) {
  if (language === "en") return `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
  return `${number(value)} ${NOUNS[noun][new Intl.PluralRules("pl").select(value)]}`;
}

export function duration(seconds) {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 60) return `${number(seconds, seconds < 10 ? 1 : 0)} s`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)} min` : `${number(Math.floor(seconds / 3600))} h`;
}

export function ago(time, now = Date.now()) {
  const [unit, length] = UNITS.find(([, each]) => now - time >= each) ?? [];
  if (!unit) return t("just now");
  return new Intl.RelativeTimeFormat(language, { style: "short" }).format(-Math.floor((now - time) / length), unit);
}

/** A date of another year has its year. */
export function clock(time, withDay = false) {
  const date = new Date(time);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  const day = withDay ? { day: "numeric", month: "short", year } : {};
  return date.toLocaleString(language === "pl" ? "pl" : "en-GB", { ...day, hour: "2-digit", minute: "2-digit" });
}
