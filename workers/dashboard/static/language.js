// English or Polish. The pages are written in English, and polish.js has each of their sentences.

import { POLISH } from "./polish.js";

const KNOWN = ["en", "pl"];
const preferred = navigator.languages.map((tag) => tag.split("-")[0]).find((tag) => KNOWN.includes(tag)) ?? "en";

export let language = KNOWN.find((each) => each === remembered("language")) ?? preferred;

export function switchLanguage() {
  language = language === "pl" ? "en" : "pl";
  remember("language", language === preferred ? "" : language);
}

/** A sentence in the reader's language: t("Page {0} of {1}", 2, 7). Give it a literal, so that a test can find it. */
export function t(english, ...values) {
  const sentence = (language === "pl" && POLISH[english]) || english;
  return sentence.replace(/\{(\d)\}/g, (_, at) => values[at]);
}

/** A reader's own choice. Where the browser blocks storage, it lasts until the page is closed. */
export function remembered(name) {
  try {
    return localStorage.getItem(name) ?? "";
  } catch {
    return "";
  }
}

export function remember(name, value) {
  try {
    localStorage.setItem(name, value);
  } catch {
    // See `remembered`.
  }
}
