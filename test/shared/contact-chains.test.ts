import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { folderWith } from '../support/projects.js';
import { SHARED } from './suite.js';

const read = (name) => readFileSync(join(SHARED, 'data/epicontacttrace', name));

test("Trace gives EpiContactTrace's contact chains for every holding", { timeout: 120_000 }, async () => {
  const [header, ...holdings] = String(read('expected-network-summary.csv'))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(holdings).toHaveLength(11_904);
  const where = [
    '?event transfers:source ?subject',
    '?event transfers:destination ?object',
    '?event transfers:t ?time',
  ];
  const project = await openProject(
    folderWith({
      'data/transfers.csv.gz': read('transfers.csv.gz'),
      'mappings/moves.yaml': { predicates: { MOVED: { where } } },
      'lori.yaml': { limits: { seconds: 120 } },
    }),
  );

  for (const [direction, column] of [
    ['backward', 'ingoingContactChain'],
    ['forward', 'outgoingContactChain'],
  ]) {
    const script = [
      "MOVED(), during('2005-08-02', '2005-10-31') -> Let(Moves)",
      ...holdings.map(([root]) => `Trace(Moves, ${root}, ${direction})`),
    ].join('\n');
    const { results } = await project.query(script, { limit: 0 });
    expect(results.map(({ total }) => total)).toEqual(
      holdings.map((cells) => Number(cells[header.indexOf(column)])),
    );
  }
});
