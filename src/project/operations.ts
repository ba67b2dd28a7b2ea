import { fail, meetsCut, NameMap, type Diagnostics } from '../core/index.js';
import { asDegree, asNumber, type TextSyntax } from '../language/index.js';
import type { Row } from '../plan/index.js';
import {
  distinctRows,
  except,
  merge,
  mergeOuter,
  tieWarnings,
  union,
  type CombineContext,
} from '../results/index.js';
import { requireText, type Operation } from './operation.js';
import { FOLLOWED_BY, TRACE } from './temporal-operations.js';

const binary = (
  combine: (a: readonly Row[], b: readonly Row[], context: CombineContext) => Row[],
): Operation => ({
  usage: 'A, B[, Into]',
  inputs: 2,
  countSettings: () => 0,
  prepare: () => (inputs, context) => combine(inputs[0]!, inputs[1]!, context),
});

const selection = (
  usage: string,
  prepare: (setting: TextSyntax) => (rows: readonly Row[], warnings: Diagnostics) => readonly Row[],
): Operation => ({
  usage,
  inputs: 1,
  countSettings: () => 1,
  isSelection: true,
  prepare([setting], site) {
    const select = prepare(requireText(setting!, site));
    return (inputs, { warnings }) => select(inputs[0]!, warnings);
  },
});

const showing = (select: (rows: readonly Row[]) => readonly Row[]): Operation => ({
  usage: 'Result',
  inputs: 1,
  countSettings: () => 0,
  isSelection: true,
  isShown: true,
  prepare: () => (inputs) => select(inputs[0]!),
});

function asRowCount(argument: TextSyntax): number {
  const count = asNumber(argument);
  if (Number.isInteger(count) && count >= 0) return count;
  return fail(
    'invalid-number',
    `${count} is not a number of rows.`,
    argument.at,
    'Write a whole number such as 5.',
  );
}

const cut = selection('Result, degree[, Into]', (setting) => {
  const least = asDegree(setting);
  return (rows) => rows.filter(({ degree }) => meetsCut(degree, least));
});

const top = selection('Result, n[, Into]', (setting) => {
  const count = asRowCount(setting);
  return (rows, warnings) => {
    warnings.add(...tieWarnings(rows, count, setting.at));
    return rows.slice(0, count);
  };
});

export const OPERATIONS = new NameMap<Operation>(
  Object.entries({
    MergeResults: binary(merge),
    MergeResult: binary(merge),
    MergeOuterResults: binary(mergeOuter),
    MergeOutterResults: binary(mergeOuter),
    UnionResults: binary(union),
    ExceptResults: binary(except),
    FollowedBy: FOLLOWED_BY,
    Trace: TRACE,
    Cut: cut,
    Top: top,
    ShowResult: showing((rows) => rows),
    ShowResultDistinct: showing(distinctRows),
  }),
);
