import {
  bindingsOf,
  bindingsOfAll,
  isAboutResults,
  isPattern,
  isSameVariable,
  isVariable,
  operandOf,
  type Field,
  type Operand,
  type Pattern,
  type Query,
  type Variable,
} from '../../../plan/index.js';

/**
 * Patterns from a row's event or subject to a value, with variables of their own. A filter on that value
 * keeps or drops the row as a whole, where one on the query's own variable would drop some of its values.
 */
export interface Link {
  readonly patterns: readonly Pattern[];
  readonly value: Variable;
}

/** The link to a field's values, or to the start of the row's time. `scope` tells its variables from all others. */
export function fieldLinkOf(field: Field, query: Query, scope: string): Link | undefined {
  const target = field.isBuiltIn && field.name === 'time' ? startOf(query) : operandOf(field, query);
  if (!isVariable(target) || isAboutResults(query.conditions)) return undefined;
  const required = query.conditions.filter(isPattern);
  const { binds } = bindingsOfAll(required);
  const isSure = (operand: Operand | undefined): boolean => !isVariable(operand) || binds.has(operand.id);
  // The `object` is the first one that a row has.
  if (field.isBuiltIn && field.name === 'object' && !isSure(target)) return undefined;
  const anchors = [query.event, query.subject, ...(query.objects.every(isSure) ? query.objects : [])];
  const isAnchor = (operand: Operand): boolean =>
    isSure(operand) && anchors.some((each) => isSameVariable(each, operand));

  const [binder, other] = query.conditions.filter((each) => bindingsOf(each).mayBind.has(target.id));
  const optional = binder?.kind === 'optional' && !other ? binder.branches[0]!.filter(isPattern) : [];
  const path = pathFrom(target, [...required, ...optional], isAnchor);
  const own = <T extends Operand>(operand: T): T =>
    isVariable(operand) && !isAnchor(operand) ? { ...operand, id: `${scope} ${operand.id}` } : operand;
  return (
    path && {
      patterns: path.map(({ terms: [s, p, o], at }) => ({
        kind: 'pattern',
        terms: [own(s), own(p), own(o)],
        at,
      })),
      value: own(target),
    }
  );
}

/** Undefined where the start is on a node's property, or may be open. */
function startOf({ time, isTimeImplied, conditions }: Query): Operand | undefined {
  if (!time || isTimeImplied || time.property) return undefined;
  const interval = conditions
    .filter((each) => each.kind === 'interval')
    .find(({ result }) => isSameVariable(result, time.event));
  if (!interval) return time.event;
  const { start } = interval;
  return isVariable(start) && bindingsOfAll(conditions).binds.has(start.id) ? start : undefined;
}

/** The fewest patterns that lead from a variable to an anchor. */
function pathFrom(
  start: Variable,
  patterns: readonly Pattern[],
  isAnchor: (operand: Operand) => boolean,
): Pattern[] | undefined {
  const paths = new Map([[start.id, { end: start, path: [] as Pattern[] }]]);
  for (const { end, path } of paths.values()) {
    if (isAnchor(end)) return path;
    for (const pattern of patterns.filter(({ terms }) => terms.some((term) => isSameVariable(term, end)))) {
      for (const next of pattern.terms.filter(isVariable))
        if (!paths.has(next.id)) paths.set(next.id, { end: next, path: [...path, pattern] });
    }
  }
  return undefined;
}
