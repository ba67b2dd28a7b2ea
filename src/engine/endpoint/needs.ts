import {
  bindingsOfAll,
  flatten,
  isSameVariable,
  keysOf,
  type Condition,
  type Constant,
  type Name,
  type Operand,
  type Query,
} from '../../plan/index.js';

/** What the reasoner will read of a term, besides the triples that patterns match. */
export interface Need {
  readonly kind: 'labels' | 'time' | 'value' | 'list';
  readonly operand: Operand;
  /** For a time, the property that holds it. */
  readonly property?: Constant | Name;
}

const needing = (kind: Need['kind'], operands: readonly (Operand | Name | undefined)[]): Need[] =>
  operands.flatMap((operand) => (operand && operand.kind !== 'name' ? { kind, operand } : []));

export function needsOf(query: Query, isExplained: boolean): Need[] {
  const { subject, objects, event, time, fields, conditions } = query;
  const all = flatten(conditions);
  // An explanation shows every term of every fact.
  const explained = isExplained
    ? [
        ...bindingsOfAll(conditions).mentions.values(),
        ...all.flatMap((each) => (each.kind === 'pattern' ? each.terms : [])),
      ]
    : [];
  const needs = [
    ...needing('labels', [subject, ...objects, event, ...explained]),
    ...fields.flatMap(({ value }) =>
      keysOf(query).some((key) => isSameVariable(key, value))
        ? []
        : [...needing('labels', [value]), ...needing('value', [value])],
    ),
    ...(time ? [{ kind: 'time', operand: time.event, property: time.property } as const] : []),
    ...all.flatMap(needsOfCondition),
  ];
  return needs.filter(({ operand }) => operand.kind === 'variable' || operand.term.type === 'uri');
}

function needsOfCondition(condition: Condition): Need[] {
  switch (condition.kind) {
    case 'temporal':
      return [
        { kind: 'time', operand: condition.event, property: condition.property },
        ...needing('time', condition.times),
      ];
    case 'interval':
      return needing('time', [condition.start, condition.end]);
    case 'fuzzification':
      return needing('value', [condition.value]);
    case 'builtin': {
      const { inputs, builtin } = condition;
      const hasName = inputs.some(({ kind }) => kind === 'name');
      return [
        ...needing('labels', hasName ? inputs : []),
        ...needing('list', builtin.readsLists ? inputs : []),
      ];
    }
    default:
      return [];
  }
}
