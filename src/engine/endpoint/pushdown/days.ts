import { DAY, type Range, type Term } from '../../../core/index.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { select, subquery, triple, type Part, type Template } from '../protocol/syntax.js';
import { MOST_LISTED, variablesIn } from '../protocol/table.js';
import { isDay } from './time-sample.js';

// Many events share a day. A store can test each day once, and then find their events by its index.

const MOST_COUNTED = 5_000_000;
/** Reading one pattern is about this much quicker than joining it. */
const READS_PER_JOIN = 8;

export const isShort = ({ start, end }: Range): boolean => end - start < 90 * DAY;

/** The variable's values that pass the test, if they are a few plain days. */
export async function daysIn(
  requests: RequestGroup,
  templates: readonly Template[],
  name: string,
  test: readonly Part[],
): Promise<Term[] | undefined> {
  const where = (await quickestWay(requests, templates, name)).map((each) => triple(...each));
  // The limit keeps a store from moving the test inside.
  const all = subquery(select([name], where, { isDistinct: true, limit: 2 ** 31 - 1 }));
  const { solutions } = await fetchTable(requests, {
    where: [all, ...test],
    variables: [name],
    templates: [],
  });
  const days = solutions.map((solution) => solution[name]!);
  return days.length <= MOST_LISTED && days.every(isDay) ? days : undefined;
}

/** The pattern of the dates alone, unless another is far rarer. */
async function quickestWay(
  requests: RequestGroup,
  templates: readonly Template[],
  name: string,
): Promise<readonly Template[]> {
  const counts = await requests.map(templates, (each) =>
    requests.remembered(`count ${JSON.stringify(each)}`, () =>
      requests.count(select(variablesIn([each]), [triple(...each)], { limit: MOST_COUNTED })),
    ),
  );
  const index = templates.findIndex((each) => each.includes(name));
  return counts[index]! < Math.min(MOST_COUNTED, Math.min(...counts) * READS_PER_JOIN)
    ? [templates[index]!]
    : templates;
}
