import { Generator } from '@traqula/generator-sparql-1-1';
import type * as Ast from '@traqula/rules-sparql-1-1';
import { AstFactory } from '@traqula/rules-sparql-1-1';
import { escapeIri, fail, iri, literal, type Term } from '../../../core/index.js';

// Every query is built from these pieces, and becomes text in `write` alone.

export type Part = Ast.Pattern;
export type Expression = Ast.Expression;
export type Select = Ast.QuerySelect;

/** A variable's name, or a term. */
export type Slot = string | Term;
export type Template = readonly [subject: Slot, predicate: Slot, object: Slot];

const factory = new AstFactory();
const generator = new Generator();
const loc = factory.gen();

export const variable = (name: string): Ast.TermVariable => factory.termVariable(name, loc);

/** Blank nodes and triple terms have no spelling in SPARQL 1.1, nor has an IRI with a space in it. */
export const isWritable = (term: Term): boolean =>
  term.type === 'uri'
    ? escapeIri(term.value) === term.value
    : term.type === 'literal' && !term['its:dir'] && isWritable(iri(term.datatype ?? ''));

export function constant(term: Term): Ast.TermIri | Ast.TermLiteral {
  if (term.type === 'uri' && isWritable(term)) return factory.termNamed(loc, term.value);
  if (term.type !== 'literal' || !isWritable(term))
    fail(
      'endpoint-unsupported',
      'SPARQL 1.1 cannot spell a term of this query.',
      undefined,
      'Use a variable.',
    );
  const type = term.datatype === undefined ? term['xml:lang'] : factory.termNamed(loc, term.datatype);
  return factory.termLiteral(loc, term.value, type);
}

export const text = (value: string): Expression => constant(literal(value));

export const call = (operator: string, ...args: Expression[]): Expression =>
  factory.expressionOperation(operator, args, loc);

const chain =
  (operator: string) =>
  (...args: (Expression | false)[]): Expression =>
    args.filter((arg) => arg !== false).reduce((left, right) => call(operator, left, right));

export const and = chain('&&');
export const or = chain('||');
export const not = (expression: Expression): Expression => call('!', expression);

export function triple(...slots: Template): Part {
  const [subject, predicate, object] = slots.map((slot) =>
    typeof slot === 'string' ? variable(slot) : constant(slot),
  );
  return factory.patternBgp([factory.triple(subject!, predicate as Ast.TermIri, object!, loc)], loc);
}

/** `from property* to`. */
export function chainOf(from: string, property: string, to: string): Part {
  const path = factory.path('*', [factory.termNamed(loc, property)], loc);
  return factory.patternBgp([factory.triple(variable(from), path, variable(to), loc)], loc);
}

export const filter = (expression: Expression): Part => factory.patternFilter(expression, loc);

export const optional = (...parts: Part[]): Part => factory.patternOptional(parts, loc);

const group = (parts: readonly Part[]): Ast.PatternGroup => factory.patternGroup([...parts], loc);

export const union = (branches: readonly (readonly Part[])[]): Part =>
  factory.patternUnion(branches.map(group), loc);

export const bind = (expression: Expression, name: string): Ast.PatternBind =>
  factory.patternBind(expression, variable(name), loc);

export const values = (name: string, terms: readonly Term[]): Part =>
  factory.patternValues(
    [variable(name)],
    terms.map((term) => ({ [name]: constant(term) })),
    loc,
  );

/** A triple whose property is one of these, and its template. With none given, any property. */
export function link(
  from: string,
  properties: readonly string[] | undefined,
  to: string,
): { where: Part[]; template: Template } {
  const property = properties?.length === 1 ? iri(properties[0]!) : `${to}_by`;
  const where = [triple(from, property, to)];
  if (properties && typeof property === 'string')
    where.push(filter(call('in', variable(property), ...properties.map((each) => constant(iri(each))))));
  return { where, template: [from, property, to] };
}

export interface Modifiers {
  readonly isDistinct?: boolean;
  readonly groupBy?: readonly string[];
  readonly orderBy?: readonly Expression[];
  readonly isDescending?: boolean;
  readonly limit?: number;
  readonly offset?: number;
}

export function select(
  columns: readonly (string | Ast.PatternBind)[],
  where: readonly Part[],
  { isDistinct, groupBy = [], orderBy, isDescending = false, limit, offset }: Modifiers = {},
): Select {
  const order = orderBy?.map((expression) => ({ expression, descending: isDescending, loc }));
  return factory.querySelect(
    {
      context: [],
      datasets: factory.datasetClauses([], loc),
      distinct: isDistinct || undefined,
      variables: columns.map((column) => (typeof column === 'string' ? variable(column) : column)),
      where: group(where),
      solutionModifiers: {
        group: groupBy.length > 0 ? factory.solutionModifierGroup(groupBy.map(variable), loc) : undefined,
        order: order && factory.solutionModifierOrder(order, loc),
        limitOffset: limit ? factory.solutionModifierLimitOffset(limit, offset || undefined, loc) : undefined,
      },
    },
    loc,
  );
}

export const subquery = (query: Select): Part => group([query]);

export const aggregate = (kind: 'count' | 'sum' | 'min' | 'max', of: Expression): Expression =>
  factory.aggregate(kind, false, of, undefined, loc);

/** A query whose one row has the number of another's rows, as `total`. */
export const countOf = (query: Select): Select =>
  select(
    [bind(factory.aggregate('count', false, factory.wildcard(loc), undefined, loc), 'total')],
    [subquery(query)],
  );

export function write(query: Select, graph?: string): string {
  const from = graph ? [{ clauseType: 'default' as const, value: constant(iri(graph)) as Ast.TermIri }] : [];
  return generator.generate({ ...query, datasets: factory.datasetClauses(from, loc) }).trim();
}
