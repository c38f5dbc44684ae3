// Addresses and requests. All are relative, so the dashboard also works under a proxy's path.

import { t } from "./language.js";

export class ApiError extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** The parameters of this view. `pin` is a list. */
export function query() {
  const given = new URLSearchParams(location.search);
  return { ...Object.fromEntries(given), pin: [...new Set(given.getAll("pin").filter(Boolean))] };
}

/** A path with those parameters that have a value. A list repeats its parameter. */
export function address(path, parameters = {}) {
  const pairs = Object.entries(parameters).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  const search = String(new URLSearchParams(pairs.filter(([, value]) => value)));
  return search ? `${path}?${search}` : path;
}

/** The address of this view with some parameters changed. */
export function here(changes) {
  return address(location.pathname, { ...query(), ...changes });
}

/** The address of another page. The window and the pins go with the reader. */
export function there(path, parameters) {
  const { window, pin } = query();
  return address(path, { ...parameters, window: parameters?.window ?? window, pin });
}

export async function request(url, options = {}) {
  const response = await fetch(url, options).catch(() => {
    throw new ApiError(0, t("The dashboard's server does not answer."));
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? t("The server answered with status {0}.", response.status));
}

export async function get(path, parameters) {
  return (await request(address(path, parameters), { signal: AbortSignal.timeout(30_000) })).json();
}

export function post(url, body) {
  return request(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}
