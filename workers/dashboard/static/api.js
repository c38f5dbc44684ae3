// Addresses and requests. All are relative, so the dashboard also works under a proxy's path.

export class ApiError extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** A path with those parameters that have a value. */
export function address(path, parameters = {}) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return query ? `${path}?${query}` : path;
}

/** The address of this view with some parameters changed. */
export function here(changes) {
  return address(location.pathname, { ...Object.fromEntries(new URLSearchParams(location.search)), ...changes });
}

export async function request(url, options = {}) {
  const response = await fetch(url, options).catch(() => {
    throw new ApiError(0, "The dashboard's server does not answer.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? `The server answered with status ${response.status}.`);
}

export async function get(path, parameters) {
  return (await request(address(path, parameters), { signal: AbortSignal.timeout(30_000) })).json();
}

export function post(url, body) {
  return request(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}
