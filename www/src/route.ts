// The view and its settings, kept in the URL as #/view?name=value&….

import { signal } from "@preact/signals";

export type Params = Readonly<Record<string, string | undefined>>;

export interface Route {
  view: string;
  params: Params;
}

/** The most characters of a link that is read. */
export const MAX_LINK = 40_000;

export function parseRoute(hash: string): Route {
  if (hash.length > MAX_LINK) return { view: "too-long", params: {} };
  const [, view = "", query = ""] = /^#?\/?([^?]*?)\/?(?:\?(.*))?$/s.exec(hash) ?? [];
  // In 2^64+1 a plus is a plus, not the space of a form.
  const pairs = new URLSearchParams(query.replaceAll("+", "%2B"));
  return { view: view || "enumerate", params: Object.assign(Object.create(null), Object.fromEntries(pairs)) };
}

export function href(view: string, params: Params = {}): string {
  const pairs = Object.entries(params).filter((pair): pair is [string, string] => Boolean(pair[1]));
  const query = new URLSearchParams(pairs)
    .toString()
    .replaceAll("+", "%20")
    .replaceAll("%2C", ",")
    .replaceAll("%5E", "^");
  return `#/${view}${query && `?${query}`}`;
}

export const route = signal<Route>(parseRoute(location.hash));
addEventListener("hashchange", () => {
  route.value = parseRoute(location.hash);
});

/** A change that is not worth a step of the back button `replace`s the current one. */
export function go(view: string, params: Params, replace = false): void {
  const target = href(view, params);
  if (target !== href(route.value.view, route.value.params))
    history[replace ? "replaceState" : "pushState"](history.state, "", target);
  route.value = parseRoute(target);
}

/** Changes some settings of the current view. */
export function change(params: Params, replace = false): void {
  go(route.value.view, { ...route.value.params, ...params }, replace);
}
