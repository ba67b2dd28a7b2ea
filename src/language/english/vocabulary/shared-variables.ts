import type { Predicate } from '../../mapping/definitions.js';
import type { Item } from '../../script/syntax.js';

type Link = readonly [from: string, to: string];

function linksIn(items: readonly Item[]): Link[] {
  return items.flatMap((item): Link[] => {
    if ('branches' in item) return linksIn(item.branches.flat());
    const [from, , to] = item.kind === 'pattern' ? item.terms : [];
    return from?.kind === 'variable' && to?.kind === 'variable' ? [[from.name, to.name]] : [];
  });
}

/** The variables that describe the subject, an object or a row that is found by a key, and not the event. */
export function sharedVariables({ where, event, subject, objects }: Predicate): Set<string> {
  const links = linksIn(where);
  const own = new Set(links.flatMap(([from, to]) => (from === event?.name ? to : [])));
  const isShared = (owner: string): boolean =>
    owner !== event?.name &&
    ([subject, ...objects].some(({ name }) => name === owner) ||
      links.some(([from, to]) => from === owner && own.has(to)));
  return new Set(event ? links.flatMap(([from, to]) => (isShared(from) && !own.has(to) ? to : [])) : []);
}
