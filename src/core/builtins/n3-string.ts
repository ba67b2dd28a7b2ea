import { compareText } from '../rdf/names.js';
import { hasNumericType } from '../rdf/numbers.js';
import { literal } from '../rdf/term.js';
import { XSD } from '../rdf/vocabulary.js';
import { Unfit, type N3Builtin, type Outcome, type Value } from './builtin.js';
import { A_PATTERN, compileRegex, textOf } from './text.js';

/** A value cast to a string as XPath does it: 1.0 is "1". */
function stringOf({ term, number }: Value): string {
  if (hasNumericType(term) && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return String(number);
  if (term.type === 'literal' && term.datatype === `${XSD}boolean`)
    return String(term.value === 'true' || term.value === '1');
  return textOf(term);
}

const test = (holds: (a: string, b: string) => boolean): N3Builtin => ({
  kind: 'test',
  apply: ([a, b]) => holds(stringOf(a!), stringOf(b!)),
});

const lower = (text: string): string => text.toLowerCase();
const rough = (text: string): string => lower(text).replace(/\s+/g, ' ').trim();

/** For a built-in whose first argument is a text and whose second is a regular expression. */
function searching(
  use: (
    matcher: ReturnType<NonNullable<ReturnType<typeof compileRegex>>['matcher']>,
    rest: string[],
  ) => Outcome,
) {
  return (inputs: readonly Value[]): Outcome => {
    const [text, pattern, ...rest] = inputs.map(stringOf);
    const regex = compileRegex(pattern!);
    return regex ? use(regex.matcher(text!), rest) : new Unfit(inputs[1]!, A_PATTERN);
  };
}

function encoding(kept: RegExp): N3Builtin {
  const encode = (character: string): string =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
  return {
    kind: 'value',
    apply: ([text]) => [
      literal([...stringOf(text!)].map((each) => (kept.test(each) ? each : encode(each))).join('')),
    ],
  };
}

function format([template, ...args]: readonly Value[]): Outcome {
  if (!template) return false;
  let isFit = true;
  const text = stringOf(template).replace(
    /%(?:\.(\d\d?))?(.?)/g,
    (_, digits: string | undefined, kind: string) => {
      if (kind === '%') return '%';
      const value = args.shift();
      isFit &&= value !== undefined && (kind === 's' || (/[df]/.test(kind) && !Number.isNaN(value.number)));
      if (!value || kind === 's') return value ? stringOf(value) : '';
      return kind === 'd' ? String(Math.trunc(value.number)) : value.number.toFixed(Number(digits ?? 6));
    },
  );
  return isFit ? [literal(text)] : new Unfit(template, 'a format with a value for each %s, %d and %f');
}

export const N3_STRING: Readonly<Record<string, N3Builtin>> = {
  concatenation: { kind: 'list', apply: (inputs) => [literal(inputs.map(stringOf).join(''))] },
  format: { kind: 'list', apply: format },
  replace: {
    kind: 'list',
    length: 3,
    hasPattern: true,
    apply: searching((matcher, [replacement]) => [literal(matcher.replaceAll(replacement!))]),
  },
  scrape: {
    kind: 'list',
    length: 2,
    hasPattern: true,
    apply: searching(
      (matcher) => matcher.groupCount() > 0 && matcher.find() && [literal(matcher.group(1) ?? '')],
    ),
  },
  matches: { kind: 'test', hasPattern: true, apply: searching((matcher) => matcher.find()) },
  notMatches: { kind: 'test', hasPattern: true, apply: searching((matcher) => !matcher.find()) },
  encodeForURI: encoding(/[\w#!~*'().-]/),
  encodeForFragID: encoding(/[\w/.-]/),
  contains: test((a, b) => a.includes(b)),
  containsIgnoringCase: test((a, b) => lower(a).includes(lower(b))),
  containsRoughly: test((a, b) => rough(a).includes(rough(b))),
  notContainsRoughly: test((a, b) => !rough(a).includes(rough(b))),
  startsWith: test((a, b) => a.startsWith(b)),
  endsWith: test((a, b) => a.endsWith(b)),
  equalIgnoringCase: test((a, b) => lower(a) === lower(b)),
  notEqualIgnoringCase: test((a, b) => lower(a) !== lower(b)),
  lessThan: test((a, b) => compareText(a, b) < 0),
  notLessThan: test((a, b) => compareText(a, b) >= 0),
  greaterThan: test((a, b) => compareText(a, b) > 0),
  notGreaterThan: test((a, b) => compareText(a, b) <= 0),
};
