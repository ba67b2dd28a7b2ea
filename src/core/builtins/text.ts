import { createRequire } from 'node:module';
import type * as Re2 from 're2js';
import { ownName } from '../rdf/names.js';
import { escapeIri, iri, isAbsoluteIri, literal, type Term } from '../rdf/term.js';
import { isLast, Unfit, type Builtin, type Value } from './builtin.js';

export const textOf = (term: Term): string => (term.type === 'triple' ? ownName(term) : term.value);

const joined = (inputs: readonly Value[]): string => inputs.map(({ term }) => textOf(term)).join('');

const MOST_CACHED_PATTERNS = 256;
const patterns = new Map<string, Re2.RE2JS | undefined>();

/** RE2 runs in linear time, so no pattern can hang a query. Undefined if it refuses the pattern. */
export function compileRegex(pattern: string): Re2.RE2JS | undefined {
  if (!patterns.has(pattern)) {
    if (patterns.size >= MOST_CACHED_PATTERNS) patterns.clear();
    const { RE2JS } = createRequire(import.meta.url)('re2js') as typeof Re2;
    try {
      patterns.set(pattern, RE2JS.compile(pattern));
    } catch {
      patterns.set(pattern, undefined);
    }
  }
  return patterns.get(pattern);
}

export const A_PATTERN = 'a regular expression without back-references or look-around';

export const TEXT: readonly Builtin[] = [
  {
    name: 'strConcat',
    usage: '?a, ?b, …, ?result',
    arity: [1, Infinity],
    isOutput: isLast,
    evaluate: (inputs) => [literal(joined(inputs))],
  },
  {
    name: 'uriConcat',
    usage: '?a, ?b, …, ?result',
    arity: [2, Infinity],
    isOutput: isLast,
    givesNodes: true,
    evaluate(inputs) {
      const text = joined(inputs);
      return isAbsoluteIri(text)
        ? [iri(escapeIri(text))]
        : new Unfit(inputs[0]!, 'the start of an absolute IRI');
    },
  },
  {
    name: 'regex',
    usage: "?text, 'pattern', ?group1, …",
    arity: [2, Infinity],
    isOutput: (index) => index >= 2,
    checkConstant: (index, term) => (index === 1 && !compileRegex(textOf(term)) ? A_PATTERN : undefined),
    evaluate([text, pattern], _, outputs) {
      const regex = compileRegex(textOf(pattern!.term));
      if (!regex) return new Unfit(pattern!, A_PATTERN);
      if (regex.groupCount() < outputs) return new Unfit(pattern!, 'a pattern with a group for each output');
      const matcher = regex.matcher(textOf(text!.term));
      return (
        matcher.matches() &&
        Array.from({ length: outputs }, (_, group) => literal(matcher.group(group + 1) ?? ''))
      );
    },
  },
];
