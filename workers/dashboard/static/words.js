// Numbers and times as people read them.

export const WINDOWS = { "15m": "15 minutes", "1h": "hour", "24h": "24 hours", "7d": "7 days" };

export function number(value, decimals = 0) {
  return value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function counted(value, noun) {
  return `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
}

export function duration(seconds) {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 60) return `${number(seconds, seconds < 10 ? 1 : 0)} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86_400)} days`;
}

export function ago(time, now = Date.now()) {
  return now - time < 60_000 ? "just now" : `${duration((now - time) / 1000)} ago`;
}

export function clock(time, withDay = false) {
  const day = withDay ? { day: "numeric", month: "short" } : {};
  return new Date(time).toLocaleString("en-GB", { ...day, hour: "2-digit", minute: "2-digit" });
}
