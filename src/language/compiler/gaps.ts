import { fail } from '../../core/index.js';
import { distinctFields, GAP, type FieldFilter, type Plan } from '../../plan/index.js';
import type { Call, Expression } from '../script/syntax.js';
import { readConditions } from './conditions.js';
import type { CompileContext } from './context.js';

/** The conditions of a sequence, which are all on `gap`. For `isLongest`, there is one, and it is a crisp upper limit. */
export function readGaps(
  given: Pick<Call<Expression>, 'args' | 'named'>,
  of: Plan,
  isLongest: boolean,
  context: CompileContext,
): FieldFilter[] {
  const filters = readConditions(given, { ...of, fields: distinctFields([GAP, ...of.fields]) }, context);
  return filters.map((filter) => {
    if ('filters' in filter)
      fail(
        'invalid-argument',
        `${filter.kind} cannot be used on the gap.`,
        filter.at,
        'Write each condition on the gap as an argument of its own.',
      );
    if (filter.field !== GAP)
      fail(
        'invalid-argument',
        'Only gap can be tested here.',
        filter.at,
        'Test other fields with Where, before this step.',
      );
    const isCrisp =
      filter.kind === 'compare' && filter.comparands.every(({ number }) => number !== undefined);
    if (isLongest && !(isCrisp && filter.comparator.startsWith('<') && filter === filters[0]))
      fail(
        'invalid-argument',
        'An episode needs one crisp limit on the gap.',
        filter.at,
        'Write one such as gap <= 6 days.',
      );
    if (!isCrisp && filter.kind !== 'membership')
      fail(
        'invalid-argument',
        'The gap must be compared with a length of time.',
        filter.at,
        'Write gap <= 14 days, gap <= approx(2 weeks), or fuzzification with a term of your own.',
      );
    return filter;
  });
}
