import { beforeAll, describe, expect, test } from 'vitest';
import { codes, errorsOf, projectWith } from '../../support/projects.js';
import { iso, PARTS, REPORTS, SHIPMENTS } from '../../support/shipments.js';

// Each expected answer is worked out from the plain objects.

let project;
beforeAll(async () => void (project = await projectWith(PARTS)));

const DAY = 86_400_000;
const ask = (question, options) => project.ask(question, { now: '2013-12-02', ...options });
const resultOf = async (question, options) => (await ask(question, options)).results.at(-1);
const round = (value) => Number(value.toFixed(6));
const figures = ({ rows, columns }) =>
  rows.map(({ subject, values }) => [subject.label, round(values[columns[0].name])]);

const having = (values) => (event) => Object.entries(values).every(([key, value]) => event[key] === value);
const shipments = (test) => SHIPMENTS.filter(typeof test === 'function' ? test : having(test));
const reports = (test) => REPORTS.filter(typeof test === 'function' ? test : having(test));
const valuesOf = (events, key) => [...new Set(events.map((event) => event[key]))].sort();
const counties = (events) => valuesOf(events, 'county');
const sum = (events, key) => events.reduce((total, event) => total + (event[key] ?? 0), 0);
const mean = (events, key) => sum(events, key) / events.filter((event) => event[key] !== undefined).length;
const count = ({ length }) => length;
const per = (events, key, measure) =>
  valuesOf(events, key).map((value) => [value, round(measure(events.filter(having({ [key]: value }))))]);
const highestFirst = (pairs) => pairs.toSorted(([, a], [, b]) => b - a);
const utc = ({ left }) => new Date(left);
const days = (from, to) => Math.floor(to.left / DAY) - Math.floor(from.left / DAY);
const withPartner = (events, others, fits) =>
  events.filter((event) =>
    others.some((other) => other !== event && other.county === event.county && fits(days(event, other))),
  );
const [olds, trauma, scours] = [
  shipments({ auction: 'Olds' }),
  reports({ disease: 'trauma' }),
  reports({ disease: 'scours' }),
];
const costs = shipments(({ cost }) => cost !== undefined).map(({ cost }) => cost);

test.each([
  ['how many shipments', SHIPMENTS.length],
  ['How many counties reported scours?', counties(scours).length],
  ['how often did Vulcan report trauma', reports({ county: 'Vulcan', disease: 'trauma' }).length],
  ['how many animals were shipped to Olds', sum(olds, 'head')],
  ['how many sheep were sent to Olds', sum(olds.filter(having({ species: 'sheep' })), 'head')],
  ['avg cost of sheep shipments', mean(shipments({ species: 'sheep' }), 'cost')],
  ['what was the highest cost', Math.max(...costs)],
  ['the most expensive shipment', Math.max(...costs)],
  [
    'what share of sheep shipments were sent to Olds',
    olds.filter(having({ species: 'sheep' })).length / shipments({ species: 'sheep' }).length,
  ],
  [
    'what percentage of the cost was for goats',
    sum(shipments({ species: 'goats' }), 'cost') / sum(SHIPMENTS, 'cost'),
  ],
  ['how many shipments of over 100 head', shipments(({ head }) => head > 100).length],
  [
    'number of shipments with a cost between $500 and $1,000',
    costs.filter((cost) => cost >= 500 && cost <= 1000).length,
  ],
  ['how many shipments lasted longer than 5 hours', shipments(({ hours }) => hours > 5).length],
  ['how many shipments had no cost', shipments(({ cost }) => !cost).length],
  ['how many shipments are missing a cost', SHIPMENTS.length - costs.length],
  ['how many shipments on weekends', shipments((each) => utc(each).getUTCDay() % 6 === 0).length],
  [
    'how many shipments were sent at night',
    shipments((each) => (utc(each).getUTCHours() + 2) % 24 < 8).length,
  ],
  [
    'how many reports in winter 2013',
    reports(({ left }) => iso(left, 7) >= '2012-12' && iso(left, 7) <= '2013-02').length,
  ],
  ['how many reports from 2012', reports(({ left }) => iso(left, 4) === '2012').length],
  [
    'how many shipments were not sent to Olds or Brooks',
    shipments(({ auction }) => !['Olds', 'Brooks'].includes(auction)).length,
  ],
  [
    'how many shipments of goats or with over 200 head',
    shipments(({ species, head }) => species === 'goats' || head > 200).length,
  ],
  ['average number of shipments per county', SHIPMENTS.length / counties(SHIPMENTS).length],
  [
    'how many counties had more than 25 shipments',
    per(SHIPMENTS, 'county', count).filter(([, each]) => each > 25).length,
  ],
  [
    'how many times did a county report trauma within a week after sending animals',
    withPartner(trauma, SHIPMENTS, (gap) => gap <= 0 && gap >= -7).length,
  ],
  [
    'how many times did a county report trauma and not again within 60 days',
    trauma.length - withPartner(trauma, trauma, (gap) => gap >= 0 && gap <= 60).length,
  ],
  [
    'how many shipments after Taber first reported scours',
    shipments((each) => days(scours.find(having({ county: 'Taber' })), each) > 0).length,
  ],
])('%s', async (question, expected) => {
  expect(expected).toBeGreaterThan(0);
  expect(figures(await resultOf(question))[0][1]).toBe(round(expected));
});

test.each([
  ['which auctions did Starland send to', ['Olds']],
  ['which counties have never reported a disease', ['Newell', 'Starland']],
  ['which counties sent animals only to Olds', ['Starland']],
  [
    'which counties shipped to both Olds and Brooks',
    counties(olds).filter((county) => shipments({ county, auction: 'Brooks' }).length > 0),
  ],
  [
    'which counties sent to Olds but did not report trauma',
    counties(olds).filter((county) => !counties(trauma).includes(county)),
  ],
  ['who first reported scours', [scours[0].county]],
  ['which county had the longest shipment', counties(shipments({ hours: 9 }))],
  [
    'which counties sent over 3500 animals',
    per(SHIPMENTS, 'county', (some) => sum(some, 'head')).flatMap(([county, head]) =>
      head > 3500 ? county : [],
    ),
  ],
  [
    'which counties reported scours within 5 days of sending animals to Olds',
    counties(withPartner(scours, olds, (gap) => Math.abs(gap) <= 5)),
  ],
  [
    'which counties sent animals to Olds and reported trauma exactly 6 days later',
    counties(withPartner(olds, trauma, (gap) => gap === 6)),
  ],
  [
    'who shipped in the same month as the first report of scours',
    counties(shipments(({ left }) => iso(left, 7) === iso(scours[0].left, 7))),
  ],
])('%s', async (question, expected) => {
  expect(expected).not.toEqual([]);
  expect([...new Set((await resultOf(question)).rows.map(({ subject }) => subject.label))].sort()).toEqual(
    expected,
  );
});

test.each([
  ['number of reports by disease', per(REPORTS, 'disease', count)],
  ['cost by species', per(SHIPMENTS, 'species', (some) => sum(some, 'cost'))],
  ['compare Olds and Brooks', per(SHIPMENTS, 'auction', count).filter(([name]) => /Olds|Brooks/.test(name))],
  [
    'reports in 2011 vs 2013',
    ['2011', '2013'].map((year) => [year, reports(({ left }) => iso(left, 4) === year).length]),
  ],
  ['which county shipped least often', [['Starland', 4]]],
  [
    'which 2 auctions received the most animals, other than Olds',
    highestFirst(
      per(
        shipments(({ auction }) => auction !== 'Olds'),
        'auction',
        (some) => sum(some, 'head'),
      ),
    ).slice(0, 2),
  ],
])('%s', async (question, expected) => expect(figures(await resultOf(question))).toEqual(expected));

test.each([
  ['has Newell ever reported scours', 0],
  ['did Starland send animals to Olds', 1],
  ['did Vulcan send more than Starland', 1],
  ['did Starland send more animals than Vulcan', 0],
])('%s', async (question, truth) => expect((await resultOf(question)).truth).toBe(truth));

test('"top 2" after a phrase keeps all the rows of two subjects', async () => {
  const { rows } = await resultOf('which counties sent to Olds, top 2');
  const kept = counties(olds).slice(0, 2);
  expect(rows.map(({ subject }) => subject.label).sort()).toEqual(
    olds
      .map(({ county }) => county)
      .filter((county) => kept.includes(county))
      .sort(),
  );
});

test('a month without a year is every such month, once the data is older than the latest', async () => {
  const inMay = (year) => reports(({ left }) => iso(left, 7).endsWith(`${year}-05`)).length;
  expect(figures(await resultOf('how many reports in May'))[0][1]).toBe(inMay(2013));
  expect(figures(await resultOf('how many reports in May', { now: '2020-01-01' }))[0][1]).toBe(inMay(''));
});

describe('the answer in words', () => {
  test.each([
    ['which county shipped least often', 'Starland sent the fewest shipments: 4.'],
    ['which county reported least often', /had the fewest reports: \d+\.$/],
    ['which county sent the fewest shipments to Brooks', /, and 1 other had none\.$/],
    ['how many shipments from Starland', '4 shipments.'],
    ['how many shipments of about 100 head', /^About [\d.]+ shipments \(\d+ to \d+\)\.$/],
    ['when was the first report', `It was on ${utc(REPORTS[0]).getUTCDate()} December 2011.`],
    [
      `was there a report around ${iso(REPORTS[0].left - 3 * DAY, 10)}`,
      /^Partly \(0.5\): the nearest was on \d+ December 2011\.$/,
    ],
    ['which counties never reported a disease', 'Newell and Starland.'],
  ])('%s', async (question, sentence) =>
    expect((await ask(question)).interpretation.answer).toMatch(sentence),
  );
});

describe('a follow-up', () => {
  test.each([
    ['how many reports in 2012', 'and in 2013?', 'how many reports in 2013'],
    ['total cost to Olds', 'by month', 'total cost to Olds by month'],
    ['shipments by county', 'only Olds', 'shipments to Olds by county'],
    ['shipments by county', 'top 3', 'top 3 counties by number of shipments'],
    ['shipments by county', 'how many reports', 'how many reports'],
    [
      'counties with more than 10 shipments',
      'among those, which had the lowest average cost',
      'which county with more than 10 shipments had the lowest average cost',
    ],
  ])('%s, %s', async (previous, question, whole) =>
    expect((await ask(question, { previous })).interpretation).toEqual((await ask(whole)).interpretation),
  );

  test('that cannot be applied is refused', async () => {
    const [error] = await errorsOf(ask('and the rejected ones?', { previous: 'shipments by county' }));
    expect(error.message).toContain('cannot be applied');
  });
});

describe('where it cannot be sure', () => {
  test.each([
    ['Lethbrige', 'Lethbridge'],
    ['Macleod', 'Fort Macleod Mart'],
  ])('%s is taken for %s, with a warning', async (typed, auction) => {
    const answer = await ask(`how many shipments to ${typed}`);
    expect(figures(answer.results[0])[0][1]).toBe(shipments({ auction }).length);
    expect([codes(answer), answer.warnings[0].message]).toEqual([
      ['assumed-reading'],
      expect.stringContaining(auction),
    ]);
  });

  test('each choice is a question that works', async () => {
    const [{ code, hint }] = await errorsOf(ask('how many counties in 2012'));
    const choices = await Promise.all([...hint.matchAll(/“(.*?)”/g)].map(([, text]) => ask(text)));
    expect([code, choices.map(({ interpretation }) => interpretation.script.split('(')[0])]).toEqual([
      'ambiguous-question',
      ['SHIPMENT', 'REPORT'],
    ]);
  });

  test.each([
    ['why did Vulcan report trauma', '"why"', 'county and disease'],
    ['predict the number of shipments', '"predict"', 'head, cost'],
    ['average weight of shipments', '"weight"', 'words: { head: [weight] }'],
    ['how many shipments to Olds were rejected', '"rejected"', '“how many shipments to Olds were”'],
    ['how many lorries to Olds', '"lorries"', 'words: { event: [lorry] }'],
    ['which auction sent the most', '"auction"', 'shipments'],
    ['average species of shipments', 'no number', 'shipments'],
    ['how many more shipments in 2013 than in 2012', 'does not fit', 'shipments'],
  ])('%s is refused', async (question, message, hint) => {
    const [error] = await errorsOf(ask(question));
    expect([error.message, error.hint]).toEqual([
      expect.stringContaining(message),
      expect.stringContaining(hint),
    ]);
  });
});
