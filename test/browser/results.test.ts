import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/projects.js';
import {
  asking,
  downloaded,
  eventually,
  expectUsable,
  follow,
  press,
  rowsOn,
  see,
  serving,
  throughDialog,
  visit,
} from './support.js';

const HOSTILE = "<img src=x onerror=alert('x')>";
const root = folderWith({
  'data/moves.csv': `From,To,Day\nAsh,${HOSTILE},2024-03-01\n${HOSTILE},Elm,2024-03-03\nOak,Ash,2024-03-09\n`,
  'mappings/moves.yaml': {
    predicates: {
      MOVED: {
        description: HOSTILE,
        params: ['to'],
        where: ['?event moves:from ?subject', '?event moves:to ?to', '?event moves:day ?time'],
        object: '?to',
        phrases: ['who moved to {to}'],
      },
    },
  },
});
const url = await serving(root);
const run = (body) => fetch(`${url}/v1/query`, { method: 'POST', body });
const nodesOn = (page) => page.locator('.graph .node title').allTextContents();

test('results are listed, merged, traced, drawn, downloaded and deleted', async () => {
  const page = await visit(url, '#/results');
  await see(page, 'No saved results yet');
  await expectUsable(page);
  await run("MOVED() -> StoreResult(Moves); MOVED(), during('2024-03-09') -> StoreResult(Late)");
  await follow(page, 'Results');
  await follow(page, /^Moves/);
  await eventually(() => rowsOn(page)).toHaveLength(3);

  await throughDialog(page, 'Merge', async (dialog) => {
    await dialog.getByLabel('With').selectOption('Late');
    await dialog.getByLabel('Save as').fill(' Both, at last!');
    await see(dialog, 'It will be saved as Both_at_last.');
    await expectUsable(page);
  });
  await eventually(() => nodesOn(page)).toEqual(['Oak', 'Ash']);

  await follow(page, /^Moves/);
  await page.getByRole('heading', { name: 'Moves' }).waitFor();
  await throughDialog(page, 'Trace', async (dialog) => {
    await dialog.getByLabel('Start at').fill('Ash');
    await dialog.getByLabel('Save as').fill('Spread');
  });
  await eventually(() => nodesOn(page)).toEqual(['Ash', HOSTILE, 'Elm']);
  await see(page, '2 moves');
  await press(page, 'Elm');
  await see(page, 'A stored result does not keep the facts');
  await expectUsable(page);
  expect(await downloaded(page, 'trig')).toContain('urn:lori:result:Spread');

  await throughDialog(page, 'Delete');
  await see(page, '3 saved results');
  expect(await page.evaluate('document.activeElement.tagName')).toBe('MAIN');
  expect(readdirSync(join(root, 'results'))).toEqual(['Both_at_last.trig', 'Late.trig', 'Moves.trig']);
});

test('a hostile label stays text wherever it shows, and stays one argument', async () => {
  await run('MOVED() -> StoreResult(Moves)');
  const page = await visit(url, '', { refusals: [400] });
  const expectText = async (selector) => {
    await page.locator(selector).filter({ hasText: HOSTILE }).first().waitFor({ state: 'attached' });
    expect(await page.locator('img').count()).toBe(0);
  };
  await expectText('.examples h3');
  await page.keyboard.type('who moved to ');
  await expectText('[role=option]');
  await page.goto(`${url}/${asking({ q: HOSTILE })}`);
  await expectText('.notice pre');
  await page.goto(`${url}/${asking({ q: `who moved to "${HOSTILE}"` })}`);
  await expectText('.understanding');
  await press(page, 'Ash');
  await expectText('.facts');
  await page.goto(`${url}/#/define?file=mappings/moves.yaml`);
  await expectText('.sample');
  await page.goto(`${url}/#/results?name=Moves`);
  await throughDialog(page, 'Trace', (dialog) => dialog.getByLabel('Start at').fill(HOSTILE));
  await eventually(() => rowsOn(page)).toEqual(['Elm 1.00']);
  await expectText('.graph title');
  await page.goto(`${url}/${asking({ script: 'Trace(Moves, Elm, forward)' })}`);
  await see(page, 'Try the other direction');
});

test('100,000 rows are counted, cut and drawn whole, from a few small requests', async () => {
  // Seven days in turn, of which the first and the last are only half "around" the fourth.
  const days = Array.from({ length: 100_000 }, (_, index) => (index % 7) + 1);
  const lines = days.map((day, index) => `P${String(index).padStart(5, '0')},2024-03-0${day}`);
  const large = await serving(
    folderWith({
      'data/visits.csv': `Who,Day\n${lines.join('\n')}\n`,
      'mappings/visits.yaml': {
        predicates: { CAME: { where: ['?event visits:who ?subject', '?event visits:day ?time'] } },
      },
    }),
  );
  const page = await visit(large, asking({ script: "CAME(), approx_at_instant('2024-03-04')" }));
  await see(page, 'Rows 1–25 of 100,000');
  await see(page, 'All 100,000 times in the result, by day');
  expect(await page.locator('circle title').allTextContents()).toContain(
    '2024-03-07: 14,285 times, degree from 0.50',
  );
  const turnTo = (number) =>
    page
      .getByLabel('Page', { exact: true })
      .fill(number)
      .then(() => page.keyboard.press('Enter'));
  await turnTo('4000');
  await eventually(async () => (await rowsOn(page)).at(-1)).toBe('P99995 0.50');
  await press(page, 'P99995');
  await see(page, 'approx_at_instant("2024-03-01", "2024-03-04")');

  await page.getByRole('slider').fill('20');
  await see(page, '71,429 of 100,000 rows');
  await eventually(async () => (await rowsOn(page)).slice(-2)).toEqual(['P99998 1.00', 'P99999 1.00']);
  await expectUsable(page);
  const bytes = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .reduce((sum, each) => sum + (each.name.includes('/v1/') ? each.decodedBodySize : 0), 0),
  );
  expect(bytes).toBeLessThan(500_000);
  expect(JSON.parse(await downloaded(page, 'json')).results[0].rows).toHaveLength(71_429);
});
