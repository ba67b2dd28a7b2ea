import { statSync } from 'node:fs';
import { join } from 'node:path';
import { inProcess } from '../measure.mjs';
import { figure, memory, requireSame, table, time } from '../report.mjs';
import { dateOf, events, project } from '../workload.mjs';

const DAY = 100;
const SCRIPT = `(?subject moves:day ?time), during(?time, '${dateOf(DAY)}')`;

export function tables({ scratch, options }) {
  const rows = (options.quick ? [100_000] : [100_000, 1_000_000]).map((count) => {
    let expected = 0;
    function* lines() {
      yield 'County,Kind,Place,Day,Head';
      for (const { county, kind, object, day, head } of events(count)) {
        if (day === DAY) expected++;
        yield [county, kind, object, dateOf(day), head].join();
      }
    }
    const folder = project(join(scratch, `table-${count}`), { 'data/moves.csv': lines() });
    const [first, next] = [true, false].map((isFirst) => inProcess('lori', 'load', folder, isFirst, SCRIPT));
    requireSame(`A table of ${count} rows`, [expected, expected], [first.rows, next.rows]);
    const size = statSync(join(folder, 'data/moves.csv')).size / 2 ** 20;
    return [
      figure(count),
      memory(size),
      ...[first, next].flatMap((run) => [time(run.ms), memory(run.memory)]),
    ];
  });
  table('A CSV of five columns', ['Rows', 'File', 'Load', 'Peak memory', 'Next start', 'Peak memory'], rows);
}
