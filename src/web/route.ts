import { useEffect, useState } from 'preact/hooks';

// The place is in the fragment, which needs nothing of a server or proxy and stays out of their logs.

export const VIEWS = ['ask', 'data', 'results', 'define'] as const;
export type View = (typeof VIEWS)[number];

/** `#/define?file=mappings/a.yaml` */
export interface Route {
  readonly view: View;
  readonly params: Readonly<Record<string, string | undefined>>;
}

export function currentRoute(): Route {
  const [, name, search] = /^#?\/?(\w*)\??(.*)$/s.exec(location.hash)!;
  const view = VIEWS.find((each) => each === name) ?? 'ask';
  return { view, params: Object.fromEntries(new URLSearchParams(search)) };
}

export function linkTo(view: View, params: Route['params'] = {}): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const search = new URLSearchParams(given).toString().replaceAll('%2F', '/');
  return `#/${view}${search && `?${search}`}`;
}

/** A link to ask something else, with the clock as it is set. */
export const linkToAsk = (params: Route['params']): string =>
  linkTo('ask', { ...params, now: currentRoute().params.now });

/** Going to where one is already counts as a visit too, so a question can be asked again. */
export function go(link: string): void {
  if (link === location.hash) dispatchEvent(new HashChangeEvent('hashchange'));
  else location.hash = link;
}

/** Changes the address without a visit. */
export function amend(params: Route['params']): void {
  const route = currentRoute();
  history.replaceState(null, '', linkTo(route.view, { ...route.params, ...params }));
}

/** The address counts from 1, and leaves out the first. */
export const placeParam = (index: number): string | undefined => (index > 0 ? String(index + 1) : undefined);

/** The index, from 0, that a parameter of the address stands for. */
export const placeIn = (name: string): number =>
  Math.max(0, Math.floor(Number(currentRoute().params[name])) - 1 || 0);

/** A new object for each visit. */
export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const visit = (): void => setRoute(currentRoute());
    addEventListener('hashchange', visit);
    return () => removeEventListener('hashchange', visit);
  }, []);
  return route;
}
