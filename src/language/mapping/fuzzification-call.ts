import {
  fail,
  HEDGES,
  listOf,
  numberLiteral,
  quoted,
  shapes,
  suggest,
  type FuzzySet,
} from '../../core/index.js';
import type { Fuzzification } from '../../plan/index.js';
import { CallReader, type CallContext } from './call-reader.js';
import { asNumber, constant, textOf, type Fixed } from './constants.js';
import type { FuzzyVariable, Membership } from './definitions.js';
import type { ExpandedCall } from './expanded.js';

export const FUZZIFICATION = 'fuzzification';

const MOST_HEDGES = 16;

export function fuzzificationCondition(call: ExpandedCall, context: CallContext): Fuzzification {
  const usage = `${call.variable ? 'measure' : '?value'}, term[, cut]`;
  const reader = new CallReader(call, context, usage, ['cut', 'degree']);
  const value = reader.take();
  const term = reader.fixed(reader.take(), 'fuzzy term');
  return {
    kind: 'fuzzification',
    value: value.kind === 'text' ? constant(numberLiteral(asNumber(value)), value.at) : value,
    set: term ? hedgedSet(term, context.membership, call.variable) : shapes.shape(() => 1),
    term: term ? textOf(term) : '',
    ...reader.finishGraded(),
  };
}

/** Reads `veryLow`, `temperature.veryLow` or `not very temperature.mild`. */
function hedgedSet(argument: Fixed, membership: Membership, own: FuzzyVariable | undefined): FuzzySet {
  const words = textOf(argument).trim().split(/\s+/);
  const set = termSet(words.pop()!, argument, membership, own);
  if (words.length > MOST_HEDGES)
    fail('hedge-limit', `A term takes at most ${MOST_HEDGES} hedges.`, argument.at, 'Remove some.');
  return words.reduceRight((inner, word) => {
    const hedge = HEDGES.get(word.toLowerCase());
    return (
      hedge?.(inner) ??
      fail('unknown-hedge', `${quoted(word)} is not a hedge.`, argument.at, suggest(word, HEDGES.keys(), ''))
    );
  }, set);
}

function termSet(
  text: string,
  { at }: Fixed,
  { variables }: Membership,
  own: FuzzyVariable | undefined,
): FuzzySet {
  const dot = text.indexOf('.');
  const [variableName, name] = [text.slice(0, Math.max(dot, 0)), text.slice(dot + 1)];
  const chosen = dot < 0 ? own : variables.get(variableName);
  if (dot >= 0 && !chosen) {
    const hint = suggest(variableName, variables.names(), 'Define it under variables in membership/.');
    fail('unknown-variable', `There is no fuzzy variable ${variableName}.`, at, hint);
  }
  const candidates = chosen ? [chosen] : variables.values();
  const owners = candidates.filter(({ terms }) => terms.has(name));
  if (owners.length === 1) return owners[0]!.terms.get(name)!.set;
  if (owners.length > 1) {
    const hint = `Write ${listOf(owners.map((owner) => `${owner.name}.${name}`))}.`;
    fail('ambiguous-term', `Several fuzzy variables have a term ${name}.`, at, hint);
  }
  const known = new Set(candidates.flatMap(({ terms }) => terms.names()));
  const message = chosen
    ? `${chosen.name} has no term ${quoted(name)}.`
    : `There is no fuzzy term ${quoted(name)}.`;
  return fail('unknown-term', message, at, suggest(name, known, 'Define it under variables in membership/.'));
}
