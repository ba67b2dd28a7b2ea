import { termKey, type Builtin } from '../../core/index.js';
import { bindingsOf, bindingsOfAll } from './bindings.js';
import { isVariable, keysOf, type Condition, type Operand, type Query, type Variable } from './query.js';

/**
 * A built-in that tests a field's variable keeps only the values that pass, but the field must hold
 * all of the row's. So the field reads a copy of the conditions that bind it, which nothing tests.
 * `body` is the predicate's own conditions.
 */
export function withWholeFields(
  query: Query,
  body: readonly Condition[],
  tested: ReadonlySet<string>,
): Query {
  const keys = new Set(
    keysOf(query)
      .filter(isVariable)
      .map(({ id }) => id),
  );
  const sure = bindingsOfAll(body).binds;
  const copies: Condition[] = [];
  const copied = new Set<string>();
  const rename = (variable: Variable): Variable =>
    copied.has(variable.id) ? { ...variable, id: `${variable.id}+` } : variable;
  for (const { value } of query.fields) {
    if (!isVariable(value) || keys.has(value.id) || copied.has(value.id)) continue;
    const [linked, ids] = linkedTo(value, body, keys);
    if (![...ids].some((id) => tested.has(id))) continue;
    const { mentions, narrows } = bindingsOfAll(linked);
    // A validity ties the value to the row anyway.
    if (narrows.size > 0) continue;
    for (const id of ids) copied.add(id);
    // The copy must not give a row a key that it lacks, so it has its own, which must agree.
    const unsure = [...mentions.values()].filter(({ id }) => keys.has(id) && !sure.has(id));
    const ownKey = (key: Variable): Variable => ({ ...key, id: `${key.id}+${copies.length}` });
    const inCopy = (each: Variable): Variable =>
      unsure.some(({ id }) => id === each.id) ? ownKey(each) : rename(each);
    const copy = [
      ...linked.map((condition) => renamed(condition, inCopy) as Condition),
      ...unsure.map((key) => agreeing(key, ownKey(key))),
    ];
    copies.push(
      copy.length === 1 && copy[0]!.kind === 'optional'
        ? copy[0]!
        : { kind: 'optional', branches: [copy], at: value.at },
    );
  }
  const fields = query.fields.map((each) =>
    isVariable(each.value) ? { ...each, value: rename(each.value) } : each,
  );
  return { ...query, fields, conditions: [...query.conditions, ...copies] };
}

const testOfTwo = (name: string, test: Partial<Builtin>): Builtin => ({
  name,
  usage: '?a, ?b',
  arity: [2, 2],
  evaluate: () => false,
  ...test,
});

const AGREEMENTS = [
  testOfTwo('sameTerm', { evaluate: ([a, b]) => termKey(a!.term) === termKey(b!.term) }),
  testOfTwo('unbound', { countsBound: (bound) => bound === 0 }),
];

/** Holds if the two are one term, or both unbound. */
const agreeing = (a: Variable, b: Variable): Condition => ({
  kind: 'any',
  branches: AGREEMENTS.map((builtin) => [
    { kind: 'builtin', builtin, inputs: [a, b], outputs: [], at: a.at },
  ]),
  at: a.at,
});

/** The conditions that a chain of variables, none of them among `given`, ties to a variable; and those variables. */
export function linkedTo(
  start: Pick<Variable, 'id'>,
  conditions: readonly Condition[],
  given: Pick<ReadonlySet<string>, 'has'>,
): [conditions: Condition[], ids: Set<string>] {
  const ids = new Set([start.id]);
  const linked = new Set<Condition>();
  for (const id of ids) {
    for (const condition of conditions) {
      const { mentions } = bindingsOf(condition);
      if (linked.has(condition) || !mentions.has(id)) continue;
      linked.add(condition);
      for (const other of mentions.keys()) if (!given.has(other)) ids.add(other);
    }
  }
  return [conditions.filter((condition) => linked.has(condition)), ids];
}

/** Those parts of a condition that hold no variable. */
const LEAVES = new Set(['at', 'term', 'builtin', 'relation', 'set']);

function renamed(part: unknown, rename: (variable: Variable) => Variable): unknown {
  if (Array.isArray(part)) return part.map((item) => renamed(item, rename));
  if (typeof part !== 'object' || part === null) return part;
  if (isVariable(part as Operand)) return rename(part as Variable);
  return Object.fromEntries(
    Object.entries(part).map(([key, value]) => [key, LEAVES.has(key) ? value : renamed(value, rename)]),
  );
}
