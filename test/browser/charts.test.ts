import { expect, test } from 'vitest';
import { bundledExamples } from '../support/processes.js';
import { readTable } from '../support/table-files.js';
import {
  ask,
  asking,
  downloaded,
  eventually,
  expectUsable,
  follow,
  press,
  see,
  sentenceOn,
  serving,
  visit,
} from './support.js';

const url = await serving(bundledExamples());
const styleOf = (element, name) => globalThis.getComputedStyle(element)[name];
const paraphraseOn = (page) => page.locator('.paraphrase').textContent();
const PHONE = { viewport: { width: 375, height: 800 } };
const firstRowOn = (page) => page.locator('.row').first().textContent();

test.each([
  ['how many strikes had a speed of about 300', 'text=surely 55, at most 743'],
  ['were there any strikes in Texas', '.figures >> text=Yes'],
  ['strikes by year with speed about 300', 'text=The band runs from'],
  ['strikes by year and size', '.legend >> text=Medium'],
  ['strikes by state and phase', 'role=img[name="Heat map of strikes by state and phase"]'],
  ['the 10 most expensive strikes', '.bars >> text=7,043,545'],
  [
    'strikes by Mallard again within 30 days',
    'role=img[name="Histogram of the days between the two events"]',
  ],
  ['how is Duchess connected to Vulcan', 'role=img[name=/^Tree of/]'],
])('"%s" gets the picture that suits it', async (q, selector) => {
  const page = await visit(url, asking({ q }));
  await page.locator(selector).last().waitFor({ state: 'attached' });
  await expectUsable(page);
});

test('a phone shows numbers whole or not at all, and a heat map with its values', async () => {
  const page = await visit(url, asking({ q: 'total cost by airport and size' }), PHONE);
  await see(page, 'Rows 1–25');
  expect(await page.locator('.rows').evaluate((rows) => rows.scrollWidth - rows.clientWidth)).toBe(0);
  await ask(page, 'total cost by state and phase');
  await page.locator('.plots svg').nth(1).waitFor();
  await page
    .locator('.plots')
    .getByText(/^7,\d{3},\d{3}$/)
    .waitFor();
  await press(page, 'Save');
  expect(await page.getByRole('button', { name: 'Cancel' }).evaluate(styleOf, 'fontSize')).not.toBe('0px');
  await press(page, 'Cancel');

  await ask(page, 'the 10 most expensive strikes');
  const cost = page.locator('td').getByText('7,043,545');
  await cost.evaluate((each) => each.scrollIntoView({ inline: 'center' }));
  await eventually(() => cost.evaluate(styleOf, 'filter')).toBe('none');
  await cost.evaluate((each) => each.closest('.rows').scrollBy(each.getBoundingClientRect().left + 10, 0));
  await eventually(() => cost.evaluate(styleOf, 'filter')).toContain('blur');
});

test('a bar, a column and a row each open the events that they count', async () => {
  const page = await visit(url, asking({ q: 'top 3 states by number of strikes' }));
  await page.locator('.bars .amount').nth(1).click();
  await see(page, 'Rows behind state California');
  expect(await page.getByLabel('Question or script').inputValue()).toContain('states');
  await see(page, 'Rows 1–25 of 890');
  await press(page, 'Back to the summary');
  await page.getByRole('link', { name: 'Texas' }).press('Enter');
  await see(page, 'Rows 1–25 of 1,495');
  await page.locator('main :focus').waitFor();
  await ask(page, 'in 2000', 'Follow up');
  await eventually(() => sentenceOn(page)).toContain('Texas (138)');

  await ask(page, 'number of strikes in Texas by year');
  const column = page.locator('.plots rect').nth(10);
  await column.hover();
  await page.locator('.plots').getByText('138').waitFor();
  await column.click({ force: true });
  await see(page, 'Rows behind year 2000');
  await see(page, 'Rows 1–25 of 138');
  expect(await page.locator('.legend .swatch').count()).toBe(0);

  await ask(page, 'total cost by size');
  await follow(page, 'Large');
  await see(page, 'Rows behind size Large');
  await eventually(() => page.locator('thead th').nth(1).textContent()).toBe('cost (US$)');
});

test('a heading sorts all rows, for the download and after a reload too', async () => {
  const page = await visit(url, asking({ q: 'list strikes' }));
  await page.getByRole('button', { name: 'cost (US$)' }).press('Enter');
  await eventually(() => firstRowOn(page)).toContain('7,043,545');
  expect(await page.locator('[aria-sort=descending] :focus').textContent()).toBe('cost (US$)');
  await page.reload();
  await eventually(() => firstRowOn(page)).toContain('7,043,545');
  await page.locator('.row button').first().click();
  await eventually(() => page.locator('.why').textContent()).toContain('cost total 7043545');

  await ask(page, 'total cost by state');
  await eventually(() => firstRowOn(page)).toMatch(/^Arizona/);
  await press(page, 'total cost (US$)');
  await eventually(() => firstRowOn(page)).toMatch(/^1Texas/);
  const { rows } = await readTable('t.xlsx', await downloaded(page, 'xlsx', null));
  expect(rows[0].subject).toBe('Texas');
});

test('a cut keeps the right rows of a ranking that is not by degree', async () => {
  const script = 'AIRPORT_HAD_STRIKE(), speed = approx(200) -> Sort(speed, desc)';
  const page = await visit(url, asking({ script, cut: '1' }));
  await eventually(() => page.locator('.row .grade').allTextContents()).toEqual(Array(25).fill('1.00'));
});

test('chips are changed and removed, a follow-up builds on the question, and going back undoes it', async () => {
  const page = await visit(url, asking({ q: 'how many strikes in Texas in 2000' }));
  await press(page, 'with state "Texas"');
  await expectUsable(page);
  await press(page.getByRole('dialog'), 'Ohio');
  await eventually(() => paraphraseOn(page)).toContain('with state "Ohio" in 2000');
  await press(page, 'in 2000');
  await ask(page, 'since 1999', 'In your own words');
  await eventually(() => paraphraseOn(page)).toContain('"Ohio" since 1999');
  await press(page, 'Remove with state "Ohio"');
  await eventually(() => paraphraseOn(page)).toContain('number of strikes since 1999');
  await page.locator('main :focus').waitFor();

  await ask(page, 'by size', 'Follow up');
  await eventually(() => paraphraseOn(page)).toContain('since 1999 by size');
  await ask(page, 'only Texas');
  await eventually(() => page.getByLabel('Question or script').inputValue()).toBe(
    'number of strikes since 1999 with state "Texas" by size',
  );
  await page.goBack();
  await eventually(() => paraphraseOn(page)).toContain('strikes since 1999 by size');
});

test('an ambiguity is a set of buttons', async () => {
  const page = await visit(url, asking({ q: 'who had flu or measles and went to Tokyo' }), {
    refusals: [400],
  });
  const readings = page.getByRole('group', { name: 'Readings' }).getByRole('button');
  const chosen = await readings.nth(1).textContent();
  await expectUsable(page);
  await readings.nth(1).click();
  await eventually(() => paraphraseOn(page)).toContain(chosen);
});

test('a chart downloads as SVG and as PNG', async () => {
  const page = await visit(url, asking({ q: 'strikes by year and size' }));
  await see(page, 'Medium');
  const download = page.waitForEvent('download');
  const svg = await downloaded(page, 'svg');
  expect((await download).suggestedFilename()).toBe('strikes_by_year_and_size.svg');
  for (const text of ['Strikes by year and size', 'Medium', '1995']) expect(svg).toContain(`>${text}<`);
  expect(svg).not.toContain('var(');
  const png = await downloaded(page, 'png', null);
  expect([png.toString('latin1', 1, 4), png.length > 20_000]).toEqual(['PNG', true]);
});

test('a watched answer follows the data, and a saved one keeps its curve', async () => {
  const page = await visit(url, asking({ q: 'who went to Tokyo around 12 January 2015' }));
  await press(page, 'Watch');
  await see(page, 'The answer will follow the data.');
  const body =
    '@prefix : <http://example.org/travel#> . :Abe :trip [ :destination :tokyo ; :date "2015-01-12" ] .';
  await fetch(`${url}/v1/data/more.ttl`, { method: 'POST', body });
  await eventually(() => sentenceOn(page)).toContain('Abe');
  await see(page, 'Rows: 1 added');
  await expectUsable(page);

  await fetch(`${url}/v1/query`, {
    method: 'POST',
    body: "WHO_TRAVEL_TO(Tokyo), approx_at_instant('2015-01-12') -> StoreResult(Trips)",
  });
  await follow(page, 'Results');
  await page.locator('.legend .swatch').waitFor();
  await see(page, 'approx_at_instant(?date, "2015-01-12")');
});
