import { createHash } from 'node:crypto';
import { hasNumericType, INTEGER_RANGES } from '../rdf/numbers.js';
import { blankNode, literal, termKey } from '../rdf/term.js';
import { RDF, RDFS, XSD } from '../rdf/vocabulary.js';
import { hasTimeType } from '../time/term-time.js';
import type { Builtin, Value } from './builtin.js';
import { integerOf } from './comparisons.js';

function isOfDatatype(value: Value, { term: type }: Value): boolean {
  const { term, number, time } = value;
  if (term.type !== 'literal' || type.type !== 'uri') return false;
  if (type.value === `${RDFS}Literal`) return true;
  const own = term.datatype ?? (term['xml:lang'] ? `${RDF}langString` : `${XSD}string`);
  if (INTEGER_RANGES.has(own)) {
    const [least, most] = INTEGER_RANGES.get(
      type.value === `${XSD}decimal` ? `${XSD}integer` : type.value,
    ) ?? [1, 0];
    return integerOf(value) !== undefined && number >= least && number <= most;
  }
  const isWellFormed = hasTimeType(term)
    ? time !== undefined
    : !hasNumericType(term) || !Number.isNaN(number);
  return own === type.value && isWellFormed;
}

/** A test as `isName` and as `notName`. */
function bothWays(
  name: string,
  rest: Pick<Builtin, 'usage' | 'arity' | 'checkConstant'>,
  test: (...inputs: Value[]) => boolean,
): Builtin[] {
  return [
    { name: `is${name}`, ...rest, evaluate: (inputs) => test(...inputs) },
    { name: `not${name}`, ...rest, evaluate: (inputs) => !test(...inputs) },
  ];
}

const UNARY = { usage: '?x', arity: [1, 1] } as const;

const boundness = (name: string, countsBound: Builtin['countsBound']): Builtin => ({
  name,
  usage: '?x, …',
  arity: [1, Infinity],
  countsBound,
  evaluate: () => true,
});

function skolemLabel(keys: readonly string[]): string {
  return `skolem-${createHash('sha256').update(JSON.stringify(keys)).digest('hex').slice(0, 32)}`;
}

export const MAKE_SKOLEM: Builtin = {
  name: 'makeSkolem',
  usage: '?result, ?a, …',
  arity: [1, Infinity],
  isOutput: (index) => index === 0,
  givesNodes: true,
  evaluate: (inputs) => [blankNode(skolemLabel(inputs.map(({ term }) => termKey(term))))],
};

export const TERM_BUILTINS: readonly Builtin[] = [
  ...bothWays('Literal', UNARY, ({ term }) => term.type === 'literal'),
  ...bothWays('BNode', UNARY, ({ term }) => term.type === 'bnode'),
  // RDF has none of Jena's functors. Its only structured term is the triple term.
  ...bothWays('Functor', UNARY, ({ term }) => term.type === 'triple'),
  ...bothWays(
    'DType',
    {
      usage: '?literal, xsd:date',
      arity: [2, 2],
      checkConstant: (index, term) =>
        index === 1 && term.type !== 'uri' ? 'a datatype such as xsd:date' : undefined,
    },
    isOfDatatype,
  ),
  boundness('bound', (bound, count) => bound === count),
  boundness('unbound', (bound) => bound === 0),
  {
    name: 'now',
    ...UNARY,
    isOutput: () => true,
    readsClock: true,
    evaluate: (_, { clock }) => [literal(String(clock), `${XSD}dateTime`)],
  },
  MAKE_SKOLEM,
];
