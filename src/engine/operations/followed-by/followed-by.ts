import {
  APPROX_AT_INSTANT_AFTER,
  counted,
  SINCE,
  type Duration,
  type Span,
  type TimeModel,
  type Window,
} from '../../../core/index.js';
import {
  defineOperation,
  membersOf,
  subjectAndObjects,
  Table,
  type OperationContext,
} from '../../../plan/index.js';
import { eventIdentityWarnings } from '../combine/endpoint-nodes.js';
import { TWO_RESULTS } from '../combine/merge.js';
import { combinedFields, MergedRows, sideBySide } from '../combine/merged-rows.js';
import { leftOut } from '../left-out.js';
import { OccurrenceIdentity } from '../occurrence-identity.js';
import { Pairing, type Follower, type Leader } from './pairing.js';
import { rangeTree, touching } from './range-tree.js';

export const FOLLOWED_BY = defineOperation({
  ...TWO_RESULTS,
  name: 'FollowedBy',
  parameters: { delay: { type: 'delay', isOptional: true } },
  fields: combinedFields,
  run([first, second], { delay }, context) {
    context.warnings.add(...eventIdentityWarnings(first!, second!, context));
    return followedBy(sideBySide(first!, second!), first!.length, delay, context);
  },
});

/** Merges the pairs in which a row from `split` on follows one before it, by about `delay` if that is given. */
function followedBy(
  both: Table,
  split: number,
  delay: Duration | undefined,
  context: OperationContext,
): Table {
  const { budget } = context;
  const [times, objects, degrees] = [
    both.column('times'),
    both.column('objects'),
    both.column('degree').values,
  ];
  const alike = subjectAndObjects(both).codes;
  const identity = new OccurrenceIdentity(both);
  const windowAfter = windowMaker(delay, context.time);
  const followersOf = (row: number): Follower[] =>
    times.at(row).map((id) => {
      const time = both.terms.span(id);
      return { start: time.start, end: time.end, row, degree: degrees[row]!, time };
    });
  const leadersOf = (row: number): Leader[] =>
    followersOf(row).map(({ degree, time }) => {
      budget.step();
      const window = windowAfter(time);
      return {
        start: Math.max(window.support.start, time.start),
        end: window.support.end,
        row,
        degree,
        time,
        window,
      };
    });
  const condition = delay && `followed about ${counted(delay.count, delay.granule)} later`;
  const merged = new MergedRows(both, context);
  const untimed: number[] = [];

  for (const members of membersOf(both.column('subject').encoding)) {
    const rows = Array.from(members);
    const [earlier, later] = [rows.filter((row) => row < split), rows.filter((row) => row >= split)];
    if (earlier.length === 0 || later.length === 0) continue;
    for (const row of rows) if (times.at(row).length === 0) untimed.push(row);
    const followers = later.flatMap(followersOf);
    if (followers.length === 0) continue;
    const followerTree = rangeTree(followers, budget);

    for (const own of Map.groupBy(earlier, (row) => alike[row]).values()) {
      const leaders = own.flatMap(leadersOf);
      const candidates = touching(followerTree, leaders, budget);
      if (candidates.length === 0) continue;
      const leaderTree = rangeTree(leaders, budget);
      for (const group of Map.groupBy(candidates, ({ row }) => alike[row]).values()) {
        const pairing = new Pairing(group, identity, context);
        for (const leader of touching(leaderTree, group, budget)) pairing.add(leader);
        if (!pairing.best) continue;
        const { first, second, degree, timeDegree } = pairing.best;
        const pair = { first, second, degree, objects: [...objects.at(first), ...objects.at(second)] };
        merged.add(condition ? { ...pair, delay: { degree: timeDegree, condition } } : pair, [
          ...pairing.paired,
        ]);
      }
    }
  }
  // A row that both results have counts once.
  const distinct = Map.groupBy(untimed, (row) => `${alike[row]} ${both.column('events').at(row).join()}`);
  context.warnings.add(
    ...leftOut(
      'FollowedBy',
      both,
      [...distinct.values()].map(([row]) => row!),
      'time',
      context.at,
    ),
  );
  return merged.table();
}

/** Rows share few times, and a window takes calendar arithmetic. */
function windowMaker(delay: Duration | undefined, model: TimeModel): (time: Span) => Window {
  if (!delay) return (time) => SINCE.window({ times: [time], durations: [] }, model);
  const known = new Map<Span, Window>();
  return (time) =>
    known.get(time) ??
    known.set(time, APPROX_AT_INSTANT_AFTER.window({ times: [time], durations: [delay] }, model)).get(time)!;
}
