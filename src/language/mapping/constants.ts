import {
  CLOCK_KEYWORDS,
  durationOf,
  escapeIri,
  fail,
  iri,
  isAbsoluteIri,
  isNumeral,
  isReversed,
  literal,
  mendTime,
  nearest,
  numberOf,
  numeralLiteral,
  ownName,
  parseTime,
  parseUnit,
  quoted,
  suggest,
  taggedLiteral,
  timeText,
  UNIT_NAMES,
  type Clock,
  type Duration,
  type Place,
  type Prefixes,
  type Span,
  type Term,
} from '../../core/index.js';
import type { Constant, Name } from '../../plan/index.js';
import type { IriSyntax, LiteralSyntax, TextSyntax } from '../script/syntax.js';

// How an argument that is no variable is read, depending on what its place calls for.

export type Fixed = Constant | TextSyntax;

export interface Namespaces {
  readonly prefixes: Prefixes;
  readonly disputedPrefixes?: ReadonlySet<string>;
}

export const constant = (term: Term, at: Place): Constant => ({ kind: 'constant', term, at });

export const textOf = (argument: Fixed): string =>
  argument.kind === 'text' ? argument.text : ownName(argument.term);

export function resolveTerm(syntax: IriSyntax | LiteralSyntax, namespaces: Namespaces): Constant {
  if (syntax.kind === 'iri') return constant(iri(resolveIri(syntax, namespaces)), syntax.at);
  const { text, language, datatype, at } = syntax;
  return constant(
    language ? taggedLiteral(text, language) : literal(text, datatype && resolveIri(datatype, namespaces)),
    at,
  );
}

function resolveIri({ prefix, value, at }: IriSyntax, { prefixes, disputedPrefixes }: Namespaces): string {
  if (prefix === undefined) {
    if (isAbsoluteIri(value)) return value;
    fail('invalid-iri', `<${value}> is not an absolute IRI.`, at, 'Write it in full, or use a prefix.');
  }
  if (disputedPrefixes?.has(prefix)) {
    const hint = 'Write the IRI in full, in < >, or rename the prefix in one of the files.';
    fail('ambiguous-prefix', `Two mapping files give the prefix "${prefix}:" different IRIs.`, at, hint);
  }
  const namespace = prefixes.get(prefix);
  if (namespace !== undefined) return namespace + escapeIri(value);
  const near = nearest(prefix, prefixes.keys()).map((each) => `Did you mean ${each}:? `)[0] ?? '';
  const hint = `${near}A mapping file declares its prefixes under "prefixes". A name with a colon needs quotes.`;
  return fail('unknown-prefix', `The prefix "${prefix}:" is not declared.`, at, hint);
}

export const asName = (argument: Fixed): Constant | Name =>
  argument.kind === 'text' ? { kind: 'name', text: argument.text, at: argument.at } : argument;

/** As a number if it is a bare numeral, a time if it is a word such as NOW, and else as a string. */
export function asLiteral(argument: Fixed, clock: Clock): Constant {
  if (argument.kind === 'constant') return argument;
  const { text, isQuoted, at } = argument;
  if (isQuoted) return constant(literal(text), at);
  return constant(isNumeral(text) ? numeralLiteral(text) : literal(clock.resolve(text)?.text ?? text), at);
}

export function asNumber(argument: Fixed): number {
  const value = numberOf(argument.kind === 'text' ? literal(argument.text) : argument.term);
  if (Number.isFinite(value)) return value;
  return fail(
    'invalid-number',
    `${quoted(textOf(argument))} is not a number.`,
    argument.at,
    'Write one such as 4 or 0.5.',
  );
}

export function asDegree(argument: Fixed): number {
  const degree = asNumber(argument);
  if (degree >= 0 && degree <= 1) return degree;
  return fail(
    'invalid-cut',
    `A degree runs from 0 to 1, so it cannot be ${degree}.`,
    argument.at,
    'Write one such as 0.6.',
  );
}

export function asUnit(argument: Fixed): Duration {
  const text = textOf(argument);
  return (
    parseUnit(text) ??
    fail('unknown-unit', `${quoted(text)} is not a unit of time.`, argument.at, suggest(text, UNIT_NAMES, ''))
  );
}

export function asDuration(amount: Fixed, unit: Fixed): Duration {
  const count = asNumber(amount);
  const duration = durationOf(count, asUnit(unit));
  if (duration) return duration;
  const hint =
    count < 0
      ? 'Give it without the sign, and exchange before and after.'
      : 'Give a whole number, of a smaller unit if need be, and under a million years.';
  return fail(
    'invalid-duration',
    `Cannot count ${textOf(amount)} ${textOf(unit)} on the calendar.`,
    amount.at,
    hint,
  );
}

/** The time that an argument spells. Undefined for an IRI, whose time the data holds. */
export function asSpan(argument: Fixed, clock: Clock): Span | undefined {
  if (argument.kind === 'constant' && argument.term.type === 'uri') return undefined;
  const text =
    argument.kind === 'text' ? argument.text.trim() : (timeText(argument.term) ?? textOf(argument));
  const span = clock.resolve(text) ?? parseTime(text, clock.calendar);
  if (span && !isReversed(span)) return span;
  if (span)
    fail(
      'reversed-time',
      `${quoted(text)} ends before it starts.`,
      argument.at,
      'Put the earlier time first.',
    );
  const [keyword] = nearest(text, CLOCK_KEYWORDS);
  return fail(
    'invalid-time',
    `${quoted(text)} is not a time.`,
    argument.at,
    keyword ? `Did you mean ${keyword}?` : mendTime(text),
  );
}

export function asTime(argument: Fixed, clock: Clock): Constant {
  const span = asSpan(argument, clock);
  return span ? constant(literal(span.text), argument.at) : (argument as Constant);
}
