import { parseUnit } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { spanIn } from '../tokens/read-spans.js';

import { JOINERS, type Joiner } from '../keywords.js';
import type { Delay, Order, Reading } from '../question.js';
import { delaysAt, gapsAt } from '../read-times.js';
import { boundsAt } from '../tokens/read-amounts.js';

export interface Link {
  readonly joiner: Joiner;
  readonly delay?: Delay;
  readonly order?: Order;
  /** The index of its first word. */
  readonly at: number;
}

/** A second clause is a last resort, and its link costs more than the same words would within a clause. */
const COST = { link: 4, word: 3.5 };

const LOOSER: Readonly<Record<string, Joiner>> = {
  but: 'and',
  also: 'and',
  'but also': 'and',
  'followed by': 'and then',
  'followed later by': 'and then',
  'and then later': 'and then',
  later: 'and then',
  subsequently: 'and then',
  'but then': 'and then',
};

/** Where the second clause's event is, seen from the first's. */
const SIDES: Readonly<Record<string, Order['side']>> = {
  after: 'earlier',
  following: 'earlier',
  from: 'earlier',
  since: 'earlier',
  before: 'later',
  'prior to': 'later',
  'later than': 'earlier',
  'earlier than': 'later',
  of: 'nearby',
};

const PERIOD = '(year|quarter|month|week|day|date|hour)';
const SAME_PERIOD = new RegExp(
  `^(?:(?:in|on|during) )?(?:the )?same (?:calendar )?${PERIOD}(?: and year)? (?:as|that)\\b|^(?:in|on|during) the ${PERIOD} (?:of(?= the )|when\\b|that\\b)`,
);

const BEYOND_PERIOD =
  /^(after|before) the (year|quarter|month|week|day|date(?= of))(?: (?:of|when|that))?(?= |$)/;
const BEST_PERIOD = new RegExp(
  `^(?:in|on|during) the ${PERIOD} with the (?:most|least|\\w+est|m[ai][xn]imum)`,
);

/** What may join two clauses from this word on. */
export function linksAt(attempt: Attempt, at: number): Reading<Link>[] {
  return attempt.once(`links ${attempt.mode} ${at}`, () => {
    const joiners = (Object.entries(JOINERS) as [Joiner, string[][]][]).flatMap(([joiner, wordings]) =>
      wordings.flatMap((keys) => linked({ joiner, at }, attempt.after(at, keys))),
    );
    // Before a clause, a delay is read as one of its modifiers.
    const delayed = joiners.flatMap(({ value, end }) =>
      (value.joiner === 'and then' ? delaysAt(attempt, attempt.afterComma(end)) : [])
        .filter((each) => attempt.keyAt(attempt.afterComma(each.end)) === '(')
        .flatMap((each) => linked({ ...value, delay: each.value }, each.end)),
    );
    if (attempt.mode === 'phrases') return [...joiners, ...delayed];
    const looser = Object.entries(LOOSER).flatMap(([words, joiner]) =>
      attempt.isAt(at - 1, /^an?$/) ? [] : linked({ joiner, at }, attempt.after(at, words.split(' '))),
    );
    // "how many counties that reported trauma sent animals"
    const isVerb = attempt.lexicon.predicates.length > 1 && attempt.predicatesWithVerb(at).length > 0;
    const isDenial = attempt.isAt(at, /^(?:never|did|didn't|have|has)$/);
    const implied =
      (isVerb || isDenial) && attempt.words.slice(1, at).some(({ key }) => /^(?:that|who|which)$/.test(key))
        ? linked({ joiner: 'and', at }, at)
        : [];
    // "days from order to delivery"
    if (
      attempt.isAt(at, /^(?:to|until)$/) &&
      /\b(?:time|days|long|gap)\b.* from /i.test(attempt.slice(0, at)) &&
      !spanIn(attempt)
    )
      looser.push(...linked({ joiner: 'and', at }, at + 1));
    return [...joiners, ...delayed, ...looser, ...implied, ...ordersAt(attempt, at)].map((each) => ({
      ...each,
      cost: COST.link + COST.word * (each.value.order ? 1 : each.end - at),
    }));
  });
}

const linked = (value: Link, end: number | undefined): Reading<Link>[] =>
  end === undefined ? [] : [{ value, end, cost: 0 }];

/** "within 2 weeks of", "before", "not followed by", "in the same month as" */
function ordersAt(attempt: Attempt, at: number): Reading<Link>[] {
  const negated = [['not'], ['never'], ['but', 'not'], ['and', 'not']]
    .map((keys) => attempt.after(at, keys))
    .find(Boolean);
  const start = negated ?? at;
  const link = (order: Order, end: number | undefined, delay?: Delay): Reading<Link>[] =>
    linked({ joiner: 'and then', at, delay, order: { ...order, isNegated: negated !== undefined } }, end);
  const sidesAt = (position: number, delay?: Delay): Reading<Link>[] =>
    Object.entries(SIDES)
      .filter(([words]) =>
        delay ? words !== 'of' || delay.comparator?.startsWith('<') : !/^(?:of|from)$/.test(words),
      )
      .flatMap(([words, side]) =>
        link({ side, isStrict: !delay }, attempt.after(position, words.split(' ')), delay),
      );
  const [same = '', period] = SAME_PERIOD.exec(attempt.keysOf(start, start + 8))?.filter(Boolean) ?? [];
  const beyond = BEYOND_PERIOD.exec(attempt.keysOf(start, start + 4));
  const [, best] = BEST_PERIOD.exec(attempt.keysOf(start, start + 6)) ?? [];
  return [
    ...sidesAt(start),
    ...gapsAt(attempt, start).flatMap(({ value, end }) => sidesAt(end, value)),
    // "in the 14 days after"
    ...(attempt.keysOf(start, start + 2) === 'in the' ? boundsAt(attempt, start + 2, '<=') : []).flatMap(
      ({ value: { bounds, unit = '' }, end }) =>
        parseUnit(unit) && attempt.keyAt(end) !== 'of'
          ? sidesAt(end, { amount: bounds[0]!.value, unit, comparator: '<=' })
          : [],
    ),
    ...(negated ? link({ side: 'later' }, attempt.after(start, ['followed', 'by'])) : []),
    ...link({ side: 'earlier' }, attempt.after(start, ['preceded', 'by'])),
    ...(attempt.keyAt(start) === 'followed'
      ? gapsAt(attempt, start + 1).flatMap(({ value, end }) =>
          link({ side: 'later' }, attempt.after(end, ['by']), value),
        )
      : []),
    ...(beyond
      ? link(
          {
            side: beyond[1] === 'after' ? 'earlier' : 'later',
            isStrict: true,
            period: beyond[2]!.replace('date', 'day'),
          },
          start + beyond[0].split(' ').length,
        )
      : []),
    ...(best ? link({ side: 'nearby', period: best }, start + 1) : []),
    ...(period
      ? link({ side: 'nearby', period: period === 'date' ? 'day' : period }, start + same.split(' ').length)
      : []),
  ];
}
