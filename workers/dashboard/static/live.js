// The event stream: says when the data has changed, and mends itself.

const SILENCE_MS = 15_000; // the server pings every five seconds
const RETRY_MS = 1000;

/** Calls onState with "live", "degraded" or "lost", and onChange when there is news. Gives a way to start afresh. */
export function listen(onState, onChange) {
  let source, timer;

  function connect() {
    source?.close();
    clearTimeout(timer);
    // A browser allows six connections to a host, so tabs in the background must not hold one each.
    if (document.hidden) return;
    source = new EventSource("api/events");
    source.addEventListener("ping", heard);
    source.addEventListener("change", (event) => {
      heard(event);
      onChange();
    });
    source.onerror = lost;
    timer = setTimeout(lost, SILENCE_MS);
  }

  function heard(event) {
    clearTimeout(timer);
    timer = setTimeout(lost, SILENCE_MS);
    onState(JSON.parse(event.data).redis ? "live" : "degraded");
  }

  function lost() {
    source.close();
    clearTimeout(timer);
    timer = setTimeout(connect, RETRY_MS);
    onState("lost");
  }

  document.addEventListener("visibilitychange", connect);
  connect();
  return connect;
}
