import { termKey } from '../../../core/index.js';
import { isVariable, type Pattern } from '../../../plan/index.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { link, select, triple, type Part, type Slot, type Template } from '../protocol/syntax.js';

/** The terms that stand in one place of the store's triples. */
export interface Column {
  readonly key: string;
  /** Binds each of them to `TERM`. */
  readonly where: readonly Part[];
}

export const TERM = 'term';

export function columnAt(template: Template, position: number): Column {
  const slots = template.map((slot, index): Slot => {
    if (index === position) return TERM;
    // A store may hold a string in two ways, so a literal would make the column too narrow.
    return typeof slot === 'string' || slot.type === 'literal' ? `other${index}` : slot;
  });
  return {
    key: JSON.stringify(slots.map((slot) => (typeof slot === 'string' ? slot : termKey(slot)))),
    where: [triple(slots[0]!, slots[1]!, slots[2]!)],
  };
}

export const PROPERTIES = columnAt(['s', 'p', 'o'], 1);

export const labelledTerms = (properties: readonly string[]): Column => ({
  key: 'labelled',
  where: link(TERM, properties, 'other').where,
});

/** One place where a variable stands. A property's values are likely the fewest. */
export function columnOf(name: string, templates: readonly Template[]): Column | undefined {
  const rankOf = (template: Template): number =>
    (typeof template[1] === 'string' && template[1] !== name ? 2 : 0) + (template[0] === name ? 1 : 0);
  const [best] = templates
    .filter((template) => template.includes(name))
    .sort((a, b) => rankOf(a) - rankOf(b));
  return best && columnAt(best, best.indexOf(name));
}

/** A pattern with the ids of its variables for their names. It serves to find columns, and is never sent. */
export const outlineOf = ({ terms }: Pattern): Template =>
  terms.map((term) => (isVariable(term) ? term.id : term.term)) as unknown as Template;

/** Whether the store has any solution, which must bind the variable. */
export async function exists(requests: RequestGroup, name: string, where: readonly Part[]): Promise<boolean> {
  return (await requests.page(select([name], where, { limit: 1 }))).solutions.length > 0;
}
