import { foldName } from '../../core/index.js';
import { bindingsOf } from './bindings.js';
import { flatten, isSameVariable, isVariable, type Name, type Operand, type Query } from './query.js';

/** Begins a `datedBy` that only the data can spell out, so that another one may mean the same. */
export const OPEN_CHAIN = '?';

/** The properties that lead from a query's event, or else its subject, to its start, or to the inputs of a computed time. */
export function datedByOf({ subject, event = subject, time, conditions, isTimeImplied }: Query): string {
  if (!time || !isVariable(event) || !isVariable(time.event)) return OPEN_CHAIN;
  const { property } = time;
  if (isTimeImplied || isSameVariable(time.event, event)) {
    if (property?.kind === 'constant') return property.term.value as string;
    return OPEN_CHAIN + foldName(property?.text ?? '');
  }
  const all = flatten(conditions, 'not');
  const chainsTo = (target: Operand | Name, seen: ReadonlySet<string>): string[] => {
    if (!isVariable(target) || seen.has(target.id)) return [];
    if (target.id === event.id) return [''];
    const further = (operand: Operand | Name): string[] => chainsTo(operand, new Set(seen).add(target.id));
    const linked = (from: Operand, link: string): string[] =>
      further(from).map((chain) => `${chain} ${link}`.trim());
    const ways = (isForward: boolean): string[] =>
      all.flatMap((condition): string[] => {
        if (condition.kind === 'pattern') {
          const [subject, link, object] = condition.terms;
          const name = isVariable(link) ? OPEN_CHAIN : (link.term.value as string);
          if (!isForward) return isSameVariable(subject, target) ? linked(object, `^${name}`) : [];
          if (isSameVariable(condition.validity, target)) return [`${OPEN_CHAIN}@${name}`];
          return isSameVariable(object, target) ? linked(subject, name) : [];
        }
        if (!isForward || !bindingsOf(condition).binds.has(target.id)) return [];
        if (condition.kind === 'interval') return further(condition.start);
        if (condition.kind === 'same') return [condition.left, condition.right].flatMap(further);
        if (condition.kind !== 'builtin') return [];
        const inputs = [...new Set(condition.inputs.flatMap(further))].sort();
        return inputs.length > 0 ? [`(${inputs.join(', ')})`] : [];
      });
    if (++steps > MOST_STEPS) return [];
    const forward = ways(true);
    return forward.length > 0 ? forward : ways(false);
  };
  let steps = 0;
  const chains = [...new Set(chainsTo(time.event, new Set()))].sort();
  const isSure = chains.length === 1 && !chains[0]!.includes(OPEN_CHAIN) && steps <= MOST_STEPS;
  return (isSure ? '' : OPEN_CHAIN) + chains.join(' | ');
}

/** The chains among many patterns could be countless. */
const MOST_STEPS = 200;
