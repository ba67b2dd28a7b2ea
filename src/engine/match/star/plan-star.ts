import {
  bindingsOf,
  bindingsOfAll,
  Column,
  isSameVariable,
  isVariable,
  linkedTo,
  type Condition,
  type Pattern,
  type Query,
  type Variable,
} from '../../../plan/index.js';
import { Environment } from '../environment.js';
import type { JoinPlan, JoinStep } from '../join-plan.js';
import { Planner } from '../planner.js';
import { idsOf } from '../time-access.js';
import { PropertyColumns, type NodePattern } from './property-columns.js';

/** Conditions that depend on some of a star's columns, and on nothing else. */
export interface Dependent {
  readonly inputs: readonly Variable[];
  readonly plan: JoinPlan;
  /** The ids of the variables that they bind. */
  readonly own: ReadonlySet<string>;
}

/** A query read as many nodes, each with one value of a few properties. */
export interface Star {
  readonly node: Variable;
  readonly length: number;
  /** By the id of its variable. */
  readonly columns: ReadonlyMap<string, Column>;
  /** Those in which a node must have a value. */
  readonly required: readonly Column[];
  readonly dependents: readonly Dependent[];
  /** For explanations. */
  readonly plan: JoinPlan;
}

/** Reading this many cells of a column takes about as long as looking at one partial solution. */
const CELLS_PER_STEP = 2;

/** The star around the query's event or subject, if there is one and scanning it beats the plan. */
export function starFor(query: Query, plan: JoinPlan, environment: Environment): Star | undefined {
  const node = query.event ?? query.subject;
  if (!isVariable(node) || environment.annotations) return undefined;
  const nodePatternOf = (condition: Condition): NodePattern | undefined => {
    if (condition.kind !== 'pattern' || condition.validity) return undefined;
    const [subject, predicate, object] = condition.terms;
    const [isSubject, isObject] = [isSameVariable(subject, node), isSameVariable(object, node)];
    if (isVariable(predicate) || isSubject === isObject) return undefined;
    return { position: isSubject ? 0 : 2, ids: idsOf(condition, environment) };
  };
  const sizeOf = ({ ids }: NodePattern): number => environment.graph.estimate(...ids);
  const [anchor] = query.conditions
    .flatMap((condition) => nodePatternOf(condition) ?? [])
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  if (!anchor || sizeOf(anchor) > plan.cost * CELLS_PER_STEP) return undefined;

  const source = new PropertyColumns(environment.dataset, anchor);
  const columns = new Map([[node.id, source.nodes]]);
  const { length } = source.nodes;
  const required: Column[] = [];
  const steps: JoinStep[] = [];
  const rest = query.conditions.filter((condition) => {
    const isOptional = condition.kind === 'optional' && condition.branches[0]!.length === 1;
    const pattern = isOptional ? condition.branches[0]![0]! : condition;
    const property = nodePatternOf(pattern);
    if (!property) return true;
    const value = (pattern as Pattern).terms[2 - property.position]!;
    const isBoundElsewhere = (id: string): boolean =>
      columns.has(id) ||
      (isOptional &&
        query.conditions.some((other) => other !== condition && bindingsOf(other).mayBind.has(id)));
    const column = isVariable(value) && isBoundElsewhere(value.id) ? undefined : source.column(property);
    if (!column) return true;
    if (isVariable(value)) columns.set(value.id, column);
    if (!isOptional) required.push(column);
    steps.push({ condition: pattern, isColumn: true, fanOut: steps.length === 0 ? length : 1 });
    return false;
  });
  const dependents = dependentsIn(rest, columns, environment);
  // Such a query has several rows for a node, or may have.
  if (dependents.some(({ plan: own }) => own.solutions > MOST_SOLUTIONS)) return undefined;
  steps.push(...dependents.flatMap(({ plan: own }) => own.steps));
  return { node, length, columns, required, dependents, plan: { ...plan, steps } };
}

const MOST_SOLUTIONS = 4;

/** The most selective first. */
function dependentsIn(
  conditions: readonly Condition[],
  columns: ReadonlyMap<string, Column>,
  environment: Environment,
): Dependent[] {
  const pending = new Set(conditions);
  const planner = new Planner(environment, false);
  const dependents: Dependent[] = [];
  for (const condition of pending) {
    const id = [...bindingsOf(condition).mentions.keys()].find((each) => !columns.has(each));
    const [linked, own] =
      id === undefined ? [[condition], new Set<string>()] : linkedTo({ id }, conditions, columns);
    for (const each of linked) pending.delete(each);
    const inputs = [...bindingsOfAll(linked).mentions.values()].filter((each) => columns.has(each.id));
    const bound = new Map(inputs.map((input) => [input.id, { size: columns.get(input.id)!.encoding.size }]));
    dependents.push({ inputs, own, plan: planner.plan(linked, bound) });
  }
  return dependents.sort((a, b) => a.plan.solutions - b.plan.solutions);
}
