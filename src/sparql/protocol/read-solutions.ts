import { blankNode, iri, literal, taggedLiteral, type Term } from '../../rdf/term.js';
import { XSD } from '../../rdf/vocabulary.js';
import { hasTimeType } from '../../time/term-time.js';

// https://www.w3.org/TR/sparql11-results-json/

export type Solution = Record<string, Term | undefined>;

export interface Page {
  readonly solutions: Solution[];
  /** Variables whose numbers came rounded, and have to be asked for as text. */
  readonly rounded: Set<string>;
  readonly hasBlankNodes: boolean;
}

interface JsonTerm {
  readonly type?: string;
  readonly value?: unknown;
  readonly datatype?: string;
  readonly 'xml:lang'?: string;
  readonly 'its:dir'?: string;
}

/** The column that holds a variable's value as text. */
export const textColumnOf = (name: string): string => `${name}_text`;

const [DOUBLE, FLOAT, BOOLEAN] = ['double', 'float', 'boolean'].map((name) => XSD + name);

/** Throws on anything but a whole table of results. */
export function readSolutions(body: string): Page {
  const { results } = JSON.parse(body) as { results: { bindings: Record<string, JsonTerm>[] } };
  const rounded = new Set<string>();
  let hasBlankNodes = false;
  const solutions = results.bindings.map((binding) => {
    const solution: Solution = {};
    for (const name in binding) {
      const json = binding[name]!;
      let term = termOf(json);
      if (term.type === 'bnode') hasBlankNodes = true;
      else if (json.type === 'typed-literal') {
        const exact = binding[textColumnOf(name)]?.value as string | undefined;
        if (exact === undefined && (json.datatype === DOUBLE || json.datatype === FLOAT)) rounded.add(name);
        term = mended(term.value as string, json.datatype, exact);
      }
      solution[name] = term;
    }
    return solution;
  });
  return { solutions, rounded, hasBlankNodes };
}

function termOf({ type, value, datatype, 'xml:lang': language, 'its:dir': direction }: JsonTerm): Term {
  if (type === 'triple') {
    const { subject, predicate, object } = value as Record<string, JsonTerm>;
    return {
      type,
      value: { subject: termOf(subject!), predicate: termOf(predicate!), object: termOf(object!) },
    };
  }
  if (typeof value !== 'string') throw new TypeError('A term has no value');
  if (type === 'uri') return iri(value);
  if (type === 'bnode') return blankNode(value);
  if (type !== 'literal' && type !== 'typed-literal') throw new TypeError('A term has no known type');
  if (language) return taggedLiteral(value, direction ? `${language}--${direction}` : language);
  return literal(value, datatype);
}

/** Virtuoso, which alone says `typed-literal`, writes true as 1, year -0044 as -044, and six digits of a double. */
function mended(value: string, datatype: string | undefined, exact = value): Term {
  if (datatype === BOOLEAN) return literal({ 0: 'false', 1: 'true' }[value] ?? value, datatype);
  if (datatype === DOUBLE) return literal(exact, datatype);
  if (datatype === FLOAT) return literal(shortestFloat(exact), datatype);
  const term = literal(value, datatype);
  return value.startsWith('-') && hasTimeType(term)
    ? literal(value.replace(/^-(?=\d{3}(?!\d))/, '-0'), datatype)
    : term;
}

/** 0.1, for 0.1000000014901161. */
function shortestFloat(text: string): string {
  const value = Math.fround(Number(text));
  for (let digits = 1; digits <= 9 && Number.isFinite(value); digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return text;
}
