// Chooses the page by the address, and draws it again when the address or the data changes.
//
// A page has `title(data)`, `load(query)` and `render(data, query, app)`. One with `pace` is loaded again after a
// change, at most that often; one with `poll` is loaded that often whatever happens.

import { here, query } from "./api.js";
import { show } from "./dom.js";
import { drawFrame, showConnection, startFrame } from "./frame.js";
import { listen } from "./live.js";
import { compare } from "./pages/compare.js";
import { concept } from "./pages/concept.js";
import { record } from "./pages/document.js";
import { failure, signIn } from "./pages/obstacles.js";
import { pipeline } from "./pages/pipeline.js";
import { top } from "./pages/top.js";
import { trending } from "./pages/trending.js";
import { tryIt } from "./pages/try.js";

const PAGES = { "": top, trending, compare, concept, document: record, try: tryIt, pipeline };
const RETRY_MS = 3000;

const main = document.getElementById("page");
const pageName = () => location.pathname.split("/").pop();
let shown = {}; // the address and the data on the screen
let turn = 0; // an answer that arrives after a later question is dropped
let loading = false;
let outdated = false;
let locked = false;
let timer;

const app = {
  /** Go to another view. */
  go(url, { replace = false } = {}) {
    const before = location.pathname;
    history[replace ? "replaceState" : "pushState"](null, "", url);
    return load().then(() => before !== location.pathname && arrive());
  },
  /** Draw the same data again, after a page has changed its own state. */
  redraw: () => shown.url === location.href && draw(shown.data),
  signedIn() {
    reconnect();
    load();
  },
};

async function load() {
  const page = PAGES[pageName()];
  const mine = ++turn;
  clearTimeout(timer);
  [loading, outdated] = [true, false];
  main.ariaBusy = String(shown.url !== location.href);
  drawFrame();
  let data, error;
  try {
    data = await page.load(query());
  } catch (caught) {
    error = caught;
  }
  if (mine !== turn) return;
  main.ariaBusy = "false";
  locked = error?.status === 401;
  const passing = error && !(error.status >= 400 && error.status < 500);
  if (!error) draw(data);
  else if (!passing || shown.url !== location.href) {
    shown = {};
    document.title = "mianownik";
    show(main, locked ? signIn(app) : failure(error));
  }
  if (locked) showConnection("locked");
  timer = setTimeout(rested, passing ? RETRY_MS : (page.poll ?? page.pace ?? 0), passing || (page.poll && !locked));
}

function rested(again) {
  loading = false;
  if (document.hidden) return;
  if (again || outdated) load();
}

function changed() {
  const page = PAGES[pageName()];
  if (!page.pace && !page.poll) return;
  if (loading) outdated = true;
  else load();
}

function draw(data) {
  const page = PAGES[pageName()];
  shown = { url: location.href, data };
  document.title = `${page.title(data)} · mianownik`;
  show(main, page.render(data, query(), app));
}

function arrive() {
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
}

// The next page of a list starts at its top.
function turnPage() {
  const heading = main.querySelector(".listing h2");
  heading?.scrollIntoView({ block: "center" });
  heading?.focus({ preventScroll: true });
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (!link || link.target || link.hash || link.hasAttribute("download")) return;
  if (event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const [samePage, turns] = [link.pathname === location.pathname, link.closest(".pager")];
  // While a search is loading, the links on the screen still hold the one before.
  const url = link.dataset.sets ? here(JSON.parse(link.dataset.sets)) : link.href;
  app.go(url).then(() => {
    if (turns) turnPage();
    else if (samePage && !link.dataset.sets) arrive();
  });
});

document.addEventListener("keydown", (event) => {
  const search = document.querySelector("input[type=search]");
  if (event.key === "/" && search && !event.target.matches("input, textarea")) {
    event.preventDefault();
    search.focus();
  }
});

addEventListener("popstate", () => {
  if (main.contains(document.activeElement)) document.activeElement.blur(); // a focused field is never overwritten
  load();
});
startFrame(() => (shown.url === location.href ? app.redraw() : load()));
load();
const reconnect = listen((state) => showConnection(locked ? "locked" : state), changed);
