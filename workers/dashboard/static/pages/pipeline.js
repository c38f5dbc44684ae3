import { get } from "../api.js";
import { columns } from "../charts.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import { card, csvLink, figure, heading, note, table } from "../parts.js";
import { ago, clock, counted, duration, number } from "../words.js";

const STAGES = { splitter: "docs.raw", extractor: "docs.sentences", aggregator: "concepts.found" };
const INDEXER = { indexer: "concepts.scored" };
const SAMPLES = 150; // five minutes, one every two seconds

export const pipeline = {
  poll: 2000,
  title: () => t("Pipeline"),
  async load() {
    const status = await get("api/status");
    const dead = status.kafka ? await get("api/dead").catch(() => null) : null;
    return { ...status, letters: dead?.letters };
  },
  render(data) {
    const seconds = (value) => (value == null ? "–" : duration(value));
    const server = (name, up) => (up ? h("span.tag.good", t("{0} is up", name)) : h("span.tag.bad", t("{0} is away", name)));
    const hits = data.cache_hit_rate == null ? "–" : `${number(100 * data.cache_hit_rate, 1)}%`;
    const isIndexed = data.lag?.indexer != null || data.workers.some(({ roles }) => roles.includes("indexer"));
    return [
      heading(
        t("Pipeline"),
        `mianownik ${data.version}`,
        h("div.servers", server("Kafka", data.kafka), server("Redis", data.redis)),
      ),
      h(
        "dl.figures",
        figure(t("Documents a second"), number(data.documents_per_second, 1), t("over ten seconds")),
        figure(t("Words a second"), number(data.words_per_second), t("over ten seconds")),
        figure(t("Median latency"), seconds(data.latency_p50), t("95th percentile {0}", seconds(data.latency_p95))),
        figure(t("Cache hit rate"), hits, t("since the workers started")),
      ),
      h(
        "ol.stages",
        Object.entries({ ...STAGES, ...(isIndexed && INDEXER) }).map(([name, topic]) => stage(name, topic, data)),
      ),
      h(
        "div.split.even",
        rate(t("Documents a second"), "documents_per_second", data),
        rate(t("Words a second"), "words_per_second", data),
      ),
      card(t("Workers"), null, workers(data.workers)),
      card(
        t("Recent dead letters"),
        data.letters?.length > 0 && csvLink("api/dead", { limit: 1000 }, t("Recent dead letters")),
        letters(data.letters),
      ),
    ];
  },
};

function stage(name, topic, { lag, workers, redis }) {
  const live = workers.filter(({ roles }) => roles.includes(name)).length;
  return h(
    "li",
    h("h2", name, redis && h(live ? "span.tag" : "span.tag.bad", live ? counted(live, "worker") : t("no worker"))),
    h("p", h("strong", lag?.[name] == null ? "–" : number(lag[name])), ` ${t("waiting on")} `, h("code", topic)),
  );
}

function rate(title, field, { history }) {
  const points = [...Array(Math.max(0, SAMPLES - history.length)).fill(0), ...history.map((sample) => sample[field])];
  const describe = (value) => number(value, 1);
  return card(title, null, columns(points, { label: title, describe, ticks: [t("5 minutes ago"), t("now")] }));
}

function workers(live) {
  if (!live.length) return note(t("No worker is running. Start one with"), " ", h("code", "mianownik worker all"), ".");
  return table(
    "workers",
    [
      [t("Worker")],
      [t("Stages"), "wide"],
      [t("Model"), "wide"],
      [t("Started"), "wide"],
      [t("Documents"), "number"],
      [t("Words"), "number", "wide"],
      [t("Dead"), "number"],
    ],
    live.map((each) => [
      each.name,
      [each.name, !each.ready && h("span.tag.bad", t("not ready"))],
      each.roles.join(", "),
      h("code", each.model),
      ago(each.started),
      number(each.documents),
      number(each.words),
      number(each.dead),
    ]),
  );
}

function letters(recent) {
  if (!recent) return note(t("Kafka does not answer, so they cannot be read."));
  if (!recent.length) return note(t("None: every message could be read."));
  const item = ({ reason, detail, stage, topic, partition, offset, id, time }) =>
    h(
      "li",
      h("span", h("span.tag.bad", reason), id != null && ` ${id}`),
      h("small", { title: clock(time, true) }, `${stage} · ${topic} ${partition}:${offset} · ${ago(time)}`),
      h("p", { lang: "en" }, detail),
    );
  return h("ul.documents.letters", recent.map(item));
}
