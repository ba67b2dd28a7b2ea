// Random scripts with sequences and episodes.
import { call, name, number, OF_TIME, ORDERS, ScriptMaker, written } from './generated-analyses.js';
import { NAMES } from './generated-events.js';

// ARRIVAL is dated as STAY is, DEPARTURE is not, and SEEN and NOTED name no event.
const PREDICATES = ['VISIT', 'VISIT', 'STAY', 'STAY', 'ARRIVAL', 'DEPARTURE', 'SEEN', 'NOTED'];
const PAIRINGS = ['Later', 'Earlier', 'Nearby'].flatMap((word) => [
  `With${word}`,
  `With${word}`,
  `Without${word}`,
]);
const KEYS = ['who', 'place', 'object', 'tag', 'code', 'size', 'year', 'month', 'weekday'];
// Most are gaps that the events have, or lie on the slope of an `approx` next to one.
const DURATIONS = Object.entries({
  days: [1, 2, 2.5, 3, 4, 7, 12],
  hours: [5.5, 40],
  weeks: [1, 2],
  months: [1, 3, 12],
}).flatMap(([unit, amounts]) => amounts.map((amount) => ({ field: 'gap', values: [amount], unit })));
const ZERO = { field: 'gap', values: [0], unit: 'days' };
const GAP = number('gap', [1, 3, 5], { units: ['days', 'days', 'hours', 'weeks'] });

/** A step's `other` is the steps that make its second argument. Without one, it pairs its rows with themselves. */
export class SequenceMaker extends ScriptMaker {
  gapCondition() {
    const { pick } = this;
    const duration = pick(DURATIONS);
    return pick([
      { ...duration, op: pick(['<=', '<']) },
      { ...duration, op: pick([...ORDERS, '!=']) },
      { ...duration, op: '<=', isApprox: true },
      { ...duration, op: pick(ORDERS), isApprox: true },
      { ...ZERO, op: pick(['>', '>', '=']) },
    ]);
  }

  keysIn(...fieldLists) {
    return KEYS.filter((key) => fieldLists.every((fields) => fields.some(({ field }) => field === key)));
  }

  pairing(op, depth, predicate) {
    const { pick, fields } = this;
    const other = pick([0, 1, 1, 1, 1])
      ? this.sequence(depth + 1, pick([predicate, ...PREDICATES]))
      : undefined;
    const keys = this.keysIn(fields, this.fields);
    const on = pick([
      undefined,
      undefined,
      undefined,
      [],
      this.someFields([1], keys),
      this.someFields([2], keys),
    ]);
    const conditions = this.some([0, 1, 1, 1, 2], () => this.gapCondition());
    const isFromEnd = pick([false, false, true]);
    this.fields = op.startsWith('Without') ? fields : [...fields, ...Array(6).fill(GAP)];
    const text = [
      ...conditions.map(written),
      isFromEnd ? 'from=end' : [],
      on ? `on=${on.length === 1 ? on[0] : `[${on.join(', ')}]`}` : [],
    ];
    return { other, on, conditions, isFromEnd, text };
  }

  Episodes() {
    const { pick } = this;
    const limit = pick([...DURATIONS, ZERO]);
    const conditions = [{ ...limit, op: limit === ZERO ? '<=' : pick(['<=', '<']) }];
    const per = pick([undefined, pick(this.keysIn(this.fields))]);
    const subject = per ? [] : [name('subject', NAMES.who)];
    this.fields = [...subject, ...OF_TIME, ...Array(6).fill(number('events', [1, 2, 3]))];
    return { conditions, per, text: [...conditions.map(written), per ? `per=${per}` : []] };
  }

  /** Asking often leaves few rows, and a pair needs rows on both sides. */
  broadAsk(predicate) {
    const asks = this.some([3], () => this.Ask(predicate));
    return (
      asks.find(({ args, conditions }) => args.length === 0 && conditions.every(({ term }) => term)) ??
      asks[0]
    );
  }

  sequence(depth, predicate) {
    const { pick } = this;
    const steps = [this.broadAsk(predicate)];
    const isCombined = pick([0, 0, 0, 0, 0, 1]);
    if (isCombined)
      steps.push({ op: pick(['UnionResults', 'MergeResults']), other: [this.broadAsk(predicate)], text: [] });
    for (let left = pick([[1, 1, 2], [0, 0, 1], [0]][depth]); left > 0; left--) {
      // Nothing says which run a row with several times is in.
      const op = pick(isCombined ? PAIRINGS : [...PAIRINGS, 'Episodes', 'Episodes']);
      steps.push({ op, ...(op === 'Episodes' ? this.Episodes() : this.pairing(op, depth, predicate)) });
    }
    return steps;
  }

  steps() {
    this.ops = [];
    const isNested = this.pick([true, false]);
    const steps = this.sequence(0, this.pick(PREDICATES)).map((step) => ({ ...step, isNested }));
    return this.continued(steps, [0, 0, 1, 2]);
  }
}

/** Where a step `isNested`, its second argument is written as calls within calls, and otherwise stored first. */
export function sequenceScriptOf(steps) {
  const lines = [];
  const stored = (text) => `R${lines.push(`${text} -> Let(R${lines.length + 1})`)}`;
  const nested = ([ask, ...rest]) =>
    rest.reduce(
      (input, { op, text, other }) =>
        call(op, input, other ? nested(other) : PAIRINGS.includes(op) ? input : [], ...text),
      stored(ask.text.join(', ')),
    );
  const chained = ([ask, ...rest]) =>
    rest.reduce((input, { op, text, other, isNested }) => {
      if (other) return `${input} -> ${call(op, isNested ? nested(other) : stored(chained(other)), ...text)}`;
      if (!PAIRINGS.includes(op)) return `${input} -> ${call(op, ...text)}`;
      const both = stored(input);
      return call(op, both, both, ...text);
    }, ask.text.join(', '));
  const last = chained(steps);
  return [...lines, last].join('\n');
}
