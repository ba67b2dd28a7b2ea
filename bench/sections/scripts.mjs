import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inProcess } from '../measure.mjs';
import { atMost, figure, memory, table, time } from '../report.mjs';
import { dateOf, EVENTS, livestock, project, seededRandom, VPS } from '../workload.mjs';

function report(title, ...runs) {
  const rows = runs
    .flatMap(({ measured }) => Object.entries(measured))
    .map(([name, { rows, first, warm }]) => [name, rows.toLocaleString('en'), time(first), time(warm)]);
  table(
    `${title} (peak ${memory(Math.max(...runs.map((run) => run.memory)))})`,
    ['', 'Rows', 'First', 'Warm'],
    rows,
  );
}

const SEVEN_RULES = `REPORTED(), approx_at_instant(DAY+0) -> Let(R1)
  SENT('Auction 0'), approx_at_instant(DAY+2) -> Let(R2)
  RECEIVED('Auction 0'), approx_at_instant(DAY+7) -> Let(R3)
  REPORTED(), approx_at_instant(DAY+10) -> Let(R4)
  MergeResults(R1, R2) -> Let(R5)
  MergeResults(R3, R4) -> Let(R6)
  MergeOuterResults(R5, R6) -> Let(R7)
  ShowResultDistinct(R7)`;

export function scripts({ scratch }) {
  const folder = livestock(join(scratch, 'livestock'));
  const large = {
    'Quantify all manifests': 'SENT() -> Let(R, most)',
    'Merge all manifests with all reports of a disease': "SENT(), REPORTED('Disease 0')",
  };
  report(
    'Scripts on the million triples',
    inProcess('lori', 'scripts', folder, {
      "The thesis's seven rules": SEVEN_RULES,
      'A misspelt name': "SENT('Auctoin 7')",
    }),
    inProcess('lori', 'scripts', folder, large, { runs: 3, limit: 10 }),
  );
}

export function predicates({ scratch }) {
  function* lines() {
    const random = seededRandom(2);
    for (let id = 0; id < EVENTS; id++) {
      yield `<${VPS}e${id}> <${VPS}date> "${dateOf(Math.floor(random() * 730))}" .`;
      for (let count = 0; count < 3; count++)
        yield `<${VPS}e${id}> <${VPS}p${Math.floor(random() ** 2 * 5000)}> <${VPS}v${Math.floor(random() * 1000)}> .`;
    }
  }
  const folder = project(join(scratch, 'predicates'), {
    'data/wide.nt': lines(),
    'mappings/m.yaml': { prefixes: { vps: VPS } },
  });
  const asking = (property) =>
    `(?subject ${property} ?object), (?subject vps:date ?time), approx_at_instant(?time, DAY+0)`;
  const load = inProcess('lori', 'load', folder, true, '(?subject vps:p4999 ?object)');
  report(
    `A million triples with 5,000 predicates, loaded in ${time(load.ms)} and ${memory(load.memory)}`,
    inProcess('lori', 'scripts', folder, {
      'One predicate': asking('vps:p0'),
      'Any predicate': asking('?p'),
    }),
  );
}

const PORTRAYED = {
  params: ['sitter'],
  where: [
    '?event crm:P62_depicts ?sitter',
    '?event crm:P108i_was_produced_by ?production',
    '?production crm:P14_carried_out_by ?subject',
    '?production crm:P4_has_time-span ?span',
    '?span crm:P82a_begin_of_the_begin ?start',
    '?span crm:P82b_end_of_the_end ?end',
  ],
  object: '?sitter',
  time: ['?start', '?end'],
  phrases: ['who portrayed {sitter}'],
};

function portraitsProject({ scratch, options }) {
  const folder = project(join(scratch, 'portraits'), {
    'mappings/m.yaml': {
      prefixes: { crm: 'http://www.cidoc-crm.org/cidoc-crm/' },
      predicates: { PORTRAYED },
      operators: { Often: { quantifier: 'large', by: 'object' } },
    },
  });
  for (const name of readdirSync(options.portraits).filter((each) => each.endsWith('.nt.gz')))
    cpSync(join(options.portraits, name), join(folder, 'data', name));
  return folder;
}

export function portraits(context) {
  if (!context.options.portraits) return;
  const folder = portraitsProject(context);
  const named = {
    'Lincoln around 1861, grouped': "PORTRAYED('Abraham Lincoln'), approx_at_instant('1861') -> Let(R, most)",
    'All of 1861 to 1865': "PORTRAYED(), approx_in_interval('1861', '1865')",
    'The same, grouped by sitter': "PORTRAYED(), approx_in_interval('1861', '1865') -> Let(R, Often)",
    'A misspelt name': "PORTRAYED('Abraham Lincon')",
  };
  const [first, next] = [true, false].map((isFirst) =>
    inProcess('lori', 'load', folder, isFirst, Object.values(named)[0]),
  );
  report(
    `The portraits, loaded in ${time(first.ms)} and ${memory(first.memory)}, then in ${time(next.ms)}`,
    inProcess('lori', 'scripts', folder, named),
  );
}

export function scale({ scratch, options }) {
  if (options.quick) return;
  const sizes = [1, 10].map((millions) => {
    const folder = livestock(join(scratch, millions === 1 ? 'livestock' : 'livestock-10'), millions * EVENTS);
    const [first, next] = [true, false].map((isFirst) => inProcess('lori', 'load', folder, isFirst));
    const named = {
      around: "REPORTED('Disease 0'), approx_at_instant(DAY+0)",
      window: 'SENT(), approx_at_instant(DAY+0)',
      chain: "CHAIN('Auction 0'), approx_at_instant(DAY+0)",
      'A misspelt name': "SENT('Auctoin 7')",
    };
    const asked = inProcess('lori', 'scripts', folder, named, { runs: 101 }).measured;
    const once = (name, script) =>
      inProcess('lori', 'scripts', folder, { [name]: script }, { runs: 0, limit: 10 }).measured;
    const large = {
      ...once('Ask for all manifests', 'SENT()'),
      ...once('Ask and store them', 'SENT() -> StoreResult(All)'),
      ...once('Reopen them', 'ShowResult(All)'),
      ...once('Ask and merge them', "SENT(), REPORTED('Disease 0')"),
    };
    return {
      'First load': [first.ms, time],
      'Its peak memory': [first.memory, memory],
      'Next start': [next.ms, time],
      ...Object.fromEntries(Object.entries(asked).map(([name, { warm }]) => [name, [warm, time]])),
      'Rows of all manifests': [large['Reopen them'].rows, figure],
      ...Object.fromEntries(Object.entries(large).map(([name, { first: ms }]) => [name, [ms, time]])),
    };
  });
  const [small, large] = sizes;
  table(
    'Ten times the data',
    ['', '1 million triples', '10 million', 'Ratio'],
    Object.entries(small).map(([name, [value, show]]) => [
      name,
      show(value),
      show(large[name][0]),
      `${figure(large[name][0] / value)}×`,
    ]),
  );
  atMost('Loading 10 million triples ÷ 1 million', large['First load'][0] / small['First load'][0], 12);
}
