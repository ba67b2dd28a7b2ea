import type { VNode } from 'preact';
import type { ColumnProfile } from '../../authoring/describe/profile.js';
import { Questions } from '../ask/examples.js';
import { linkTo } from '../route.js';
import { useSession } from '../session.js';
import { Warnings } from '../ui/notices.js';
import { clipped, counted, formatFor, number, percent } from '../wording.js';
import { Shares } from './shares.js';

const TYPES = { number: 'Number', time: 'Time', name: 'Text' };

export function ColumnCard({ column, rows }: { column: ColumnProfile; rows: number }): VNode {
  const { name, unit, type, gaps, distinct, warnings, questions, field } = column;
  const { mayWrite } = useSession();
  return (
    <>
      <div>
        <div class="heading">
          <h2>
            <bdi>{name}</bdi> {unit && <span class="quiet">{unit}</span>}
          </h2>
          <span class="badge">{TYPES[type]}</span>
        </div>
        <p class="quiet">
          {number(distinct)} different ·{' '}
          {gaps === 0 ? 'no gaps' : `${counted(gaps, 'gap')} (${percent(gaps / rows)})`}
        </p>
      </div>
      <Spread column={column} rows={rows} />
      <Warnings diagnostics={warnings} />
      <Questions questions={questions} class="questions" />
      {mayWrite && field && column.numbers && distinct > 2 && (
        <a class="button" href={linkTo('define', { predicate: field.predicate, field: field.name })}>
          Define high and low
        </a>
      )}
    </>
  );
}

function Spread({
  column: { numbers, times, commonest, distinct, unit },
  rows,
}: {
  column: ColumnProfile;
  rows: number;
}): VNode {
  if (!(numbers ?? times) && commonest[0]?.count === 1)
    return (
      <p>
        No two are alike: {commonest.slice(0, 3).map(({ label }) => [<bdi>{clipped(label, 60)}</bdi>, ', '])}…
      </p>
    );
  if (distinct <= commonest.length || !(numbers ?? times))
    return (
      <Shares
        items={(numbers ? commonest.toSorted((a, b) => Number(a.label) - Number(b.label)) : commonest).map(
          ({ label, count }) => ({ label: <bdi title={label}>{label}</bdi>, count }),
        )}
        most={Math.min(rows, commonest[0]?.count ?? 1)}
      />
    );
  if (times) return <Histogram counts={times.counts} titles={times.bins} ends={[times.first, times.last]} />;
  const { from, step, counts, below, above, quartiles } = numbers!;
  const [least, , median, , greatest] = quartiles.map(formatFor(quartiles, unit));
  const edge = (index: number): string => formatFor([from, step], unit)(from + index * step);
  return (
    <div>
      <Histogram
        counts={counts}
        titles={counts.map((_, index) => `From ${edge(index)}, below ${edge(index + 1)}`)}
        ends={[edge(0), edge(counts.length)]}
      />
      <p class="quiet">
        {least} to {greatest}, median {median}.
        {below + above > 0 && ` ${counted(below + above, 'value lies', 'values lie')} outside the chart.`}
      </p>
    </div>
  );
}

function Histogram({
  counts,
  titles,
  ends,
}: {
  counts: readonly number[];
  titles: readonly string[];
  ends: [string, string];
}): VNode {
  const most = Math.max(...counts);
  return (
    <div class="histogram" role="img" aria-label={`Histogram from ${ends.join(' to ')}`}>
      <div>
        {counts.map((count, index) => (
          <span
            title={`${titles[index]}: ${number(count)}`}
            style={{ backgroundSize: `100% max(${Math.min(count, 1)}px, ${(100 * count) / most}%)` }}
          />
        ))}
      </div>
      {ends.map((end) => (
        <small>{end}</small>
      ))}
    </div>
  );
}
