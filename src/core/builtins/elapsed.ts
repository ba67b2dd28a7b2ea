import { numberLiteral } from '../rdf/numbers.js';
import type { Term } from '../rdf/term.js';
import { parseUnit, type Duration } from '../time/granule.js';
import { secondsBetween, secondsIn } from '../time/lengths.js';
import { isLast, Unfit, type Builtin } from './builtin.js';

const UNIT = 'a unit of time';

const unitIn = (term: Term): Duration | undefined =>
  term.type === 'literal' ? parseUnit(term.value) : undefined;

/** The time from one moment to another, counted as an interval's `duration` is. */
export const ELAPSED: Builtin = {
  name: 'elapsed',
  usage: '?start, ?end, unit, ?result',
  arity: [4, 4],
  isOutput: isLast,
  checkConstant: (index, term) => (index === 2 && !unitIn(term) ? UNIT : undefined),
  evaluate([start, end, given], context) {
    const [from, to] = [start!, end!].map((value) => value.time ?? context.timeOfNode?.(value));
    const unit = unitIn(given!.term);
    if (!from || !to) return new Unfit(from ? end! : start!, 'a time');
    if (!unit) return new Unfit(given!, UNIT);
    if (!Number.isFinite(to.start - from.start)) return false;
    return [numberLiteral(secondsBetween(from, to, context.clock.calendar) / secondsIn(unit))];
  },
};
