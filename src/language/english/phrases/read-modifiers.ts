import { quoted } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { CUTS } from '../keywords.js';
import type { PredicateEntry } from '../lexicon.js';
import { COSTS, modifiersOf, type Modifier, type Reading } from '../question.js';
import { boundOf, delaysAt, isImpossible, REFERS_BACK, timesAt } from '../read-times.js';
import { numbersAt } from '../tokens/read-amounts.js';
import { keysOf, type PhraseTree } from './phrase-tree.js';
import { measuresAt, termWording } from './read-measure.js';

/** The clause that a modifier would join. */
export interface Host {
  readonly predicate: PredicateEntry;
  readonly modifiers: readonly Modifier[];
}

/** The modifiers that begin at a word and fit the clause. */
export function modifiersAt(attempt: Attempt, start: number, host: Host): Reading<Modifier>[] {
  const last = host.modifiers.at(-1);
  const key = attempt.keyAt(start);
  const afterAnd = key === 'and' ? start + 1 : undefined;
  const { measures } = host.predicate;
  const found = [
    ...attempt.once(`modifiers ${start}`, () => generalModifiersAt(attempt, start)),
    ...(key === 'with' ? measuresAt(attempt, start + 1, measures) : []),
  ];
  // "with heavy snow and low temperature"; "after 2014 and before 2018"
  if (afterAnd && last?.kind === 'measure')
    found.push(...measuresAt(attempt, attempt.after(afterAnd, ['with']) ?? afterAnd, measures));
  if (afterAnd && last?.kind === 'time' && boundOf(last.time))
    found.push(
      ...timeModifiersAt(attempt, afterAnd).filter(({ value }) => !whyInapplicable(value, host, attempt)),
    );

  return found.flatMap((reading) => {
    const problem = whyInapplicable(reading.value, host, attempt);
    const isSecondTime = reading.value.kind === 'time' && modifiersOf(host, 'time').length > 0;
    if (!problem) return [isSecondTime ? { ...reading, cost: reading.cost + COSTS.slight } : reading];
    const message = `${quoted(attempt.slice(start, reading.end))} does not fit here: ${problem}.`;
    attempt.obstacles.push({ start, end: reading.end, message });
    return [];
  });
}

const timeModifiersAt = (attempt: Attempt, start: number): Reading<Modifier>[] =>
  timesAt(attempt, start).map(({ value: time, end, cost }) => ({
    value: { kind: 'time', time, mayReferBack: REFERS_BACK.test(attempt.slice(start, end)) },
    end,
    cost,
  }));

export function generalModifiersAt(attempt: Attempt, start: number): Reading<Modifier>[] {
  const found = timeModifiersAt(attempt, start);
  for (const { value: delay, end, cost } of delaysAt(attempt, start))
    found.push({ value: { kind: 'delay', delay }, end, cost });
  for (const { name: operator, wordings } of attempt.lexicon.operators) {
    for (const wording of wordings) {
      const end = attempt.after(start, keysOf(wording));
      if (end !== undefined) found.push({ value: { kind: 'operator', operator, wording }, end, cost: 0 });
    }
  }
  return [...found, ...cutsAt(attempt, start)];
}

/** "to degree at least 0.6" and "top 5" */
function cutsAt(attempt: Attempt, start: number): Reading<Modifier>[] {
  const found: Reading<Modifier>[] = [];
  for (const keys of [...CUTS, ['top']]) {
    const next = attempt.after(start, keys);
    const kind = keys[0] === 'top' ? 'top' : 'cut';
    for (const { value, end } of next === undefined ? [] : numbersAt(attempt, next))
      found.push({ value: { kind, value: Number(value) }, end, cost: 0 });
  }
  return found;
}

function whyInapplicable(modifier: Modifier, host: Host, attempt: Attempt): string | undefined {
  const { predicate } = host;
  const isRepeated = modifiersOf(host, modifier.kind).length > 0;
  switch (modifier.kind) {
    case 'measure':
      return undefined;
    case 'time': {
      if (!predicate.isDated) return `${predicate.name} has no time`;
      if (!isRepeated) return undefined;
      const times = [...modifiersOf(host, 'time'), modifier].map(({ time }) => time);
      const [from, to] = ['from', 'to'].map((side) => times.find((time) => boundOf(time) === side));
      if (!from || !to || times.length > 2) return 'the clause has a time already';
      const both = `${from.paraphrase} and ${to.paraphrase}`;
      return isImpossible(both, attempt.clock) ? `no time is ${both}` : undefined;
    }
    case 'cut':
      if (!(modifier.value >= 0 && modifier.value <= 1)) return 'a degree lies between 0 and 1';
      break;
    case 'top':
      if (!Number.isSafeInteger(modifier.value) || modifier.value < 0)
        return 'it needs a whole number of rows';
  }
  return isRepeated ? 'the clause has one of its kind already' : undefined;
}

/** Notes the modifiers that could stand here. */
export function expectModifiers(attempt: Attempt, position: number, host: Host, tree: PhraseTree): void {
  const { isDated, measures } = host.predicate;
  if (isDated) attempt.expect(position, { kind: 'time', tree });
  for (const { wordings } of attempt.lexicon.operators)
    for (const text of wordings) attempt.expect(position, { kind: 'operator', text, tree });
  for (const { name, terms } of measures)
    for (const term of terms)
      attempt.expect(position, { kind: 'measure', text: termWording(name, [], term), tree });
  if (!tree.phrase) return;
  for (const text of ['about a week later', 'to degree at least 0.5', 'top 10'])
    attempt.expect(position, { kind: 'modifier', text, tree });
}
