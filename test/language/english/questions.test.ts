import { beforeEach, describe, expect, test } from 'vitest';
import { checkProject } from '../../../src/authoring/check.js';
import { errorsOf, lines } from '../../support/projects.js';
import { NOW, PREDICATES, travel } from './travel.js';

let project;
beforeEach(async () => void (project = await travel()));

const rows = async (question) => lines(await project.ask(question, NOW));
const refusal = async (question) => (await errorsOf(project.ask(question, NOW)))[0];
const offersOf = ({ hint }) => [...hint.matchAll(/“(.*?)”/g)].map(([, text]) => text);

describe('a clause', () => {
  test.each([
    ['Please show me who TRAVELED to the tokyo?', "WENT('tokyo')"],
    ['who went abroad to anywhere', 'WENT(_)'],
    ['who went to "Atlantis"', "WENT('Atlantis')"],
    ["who went to 'St. John's'", "WENT('St. John''s')"],
    ["who went to St. John's", "WENT('St. John''s')"],
    ['who went to Washington, D.C.', "WENT('Washington, D.C.')"],
    ['who went to The Hague', "WENT('The Hague')"],
    ['who went to Trinidad and Tobago', "WENT('Trinidad and Tobago')"],
    ['who went to Cape May', "WENT('Cape May')"],
    ['who went to Cape in May', "WENT('Cape'), during('2015-05')"],
    ['who had hepatitis A', "HAD('hepatitis A')"],
    ["p1's trips", "TRIPS('p1')"],
    ['who knows p2', "WHO_KNOWS('p2')"],
    ['who knows', 'WHO_KNOWS()'],
    ['who fell ill a week from a trip', 'ILL_AFTER(1, week)'],
    ['who fell ill twenty one days from a trip as of 3 May 2015', "ILL_AFTER(21, days, '2015-05-03')"],
    ['In 2015, who went to Tokyo', "WENT('Tokyo'), during('2015')"],
    ['who in 2015 went most often to Tokyo', "WENT('Tokyo'), during('2015') -> Let(Step1, Often)"],
    ['who had flu not in 2015', "HAD(disease='flu'), neither(during('2015'))"],
    ['who went to Cape Mai', "WENT(place='Cape May')"],
    ['who went to Tokyo or Paris in 2015', "WENT(), place in ('Tokyo', 'Paris'), during('2015')"],
    ['who had flu after 2013 and before 2016', "HAD('flu'), after('2013'), before('2016')"],
    [
      'who went to Tokyo with a not very big luggage',
      "WENT('Tokyo'), fuzzification(luggage, 'not very big')",
    ],
    [
      'who went to Tokyo with very low temperature and small luggage',
      "WENT('Tokyo'), fuzzification(heat, 'veryLow'), fuzzification(luggage, 'small')",
    ],
    [
      'top five who had flu to a degree of at least 0.6',
      "HAD('flu') -> Let(Step1)\nCut(Step1, 0.6) -> Let(Step2)\nTop(Step2, 5, of=subject)",
    ],
  ])('%s', async (question, script) => {
    expect((await project.ask(question, NOW)).interpretation.script).toBe(script);
  });

  test('is shown with its dates resolved, and stores nothing', async () => {
    const { interpretation, results } = await project.ask('where did p3 go last month', NOW);
    expect(interpretation.paraphrase).toBe('where did "p3" go in May 2015');
    expect([results[0].name, await project.results.names()]).toEqual([null, []]);
  });

  test('goes to the predicate whose names it fits', async () => {
    project = await travel({
      predicates: { HAD_FRIEND: { ...PREDICATES.WHO_KNOWS, phrases: ['who had {friend}'] } },
    });
    expect(await rows('who had p2')).toEqual(['p1 | p2 | 1']);
    expect((await refusal('who had anything')).code).toBe('ambiguous-question');
  });
});

describe('joined clauses', () => {
  test.each([
    ['who went to Tokyo and had flu', ['p1 | Tokyo, flu | 1']],
    ['who went to Tokyo and Paris', ['p2 | Tokyo, Paris | 1']],
    ['who had flu but never went to Tokyo', ['p3 | flu | 1']],
    ['who had measles or went to Tokyo and had flu', ['p1 | Tokyo, flu | 1', 'p2 | measles | 1']],
    ['(who had flu or measles) but not went to Paris', ['p1 | flu | 1', 'p3 | flu | 1']],
    ['who went to Tokyo and then had anything', ['p1 | Tokyo, flu | 1']],
    ['who went to Tokyo and then, about 10 days later, had flu', ['p1 | Tokyo, flu | 0.5']],
    ['who went to Tokyo and had flu about ten days later', ['p1 | Tokyo, flu | 0.5']],
    ['who had measles and then went to Tokyo and then went to Paris', ['p2 | measles | 1']],
    ['who had measles and then went to Paris and then went to Tokyo', []],
  ])('%s', async (question, expected) => expect(await rows(question)).toEqual(expected));

  test('go through one middle event', async () => {
    // One trip follows the flu, and another comes before the measles.
    const data = `:p7 :illness [ :illnessOf :flu ; :date "2015-02-01" ], [ :illnessOf :measles ; :date "2015-03-01" ] ;
      :trip [ :tripOf :Paris ; :date "2015-01-01" ], [ :tripOf :Paris ; :date "2015-04-01" ] .`;
    project = await travel({ data });
    expect(await rows('who had flu then went to Paris then had measles')).toEqual([]);
    expect(await rows('who had flu then had measles then went to Paris')).toEqual(['p7 | flu | 1']);
  });
});

describe('a question that is not wholly understood', () => {
  test.each([
    [
      'who had flu in January 2015 unvaccinated',
      'unknown-words',
      'unvaccinated',
      'who had flu in January 2015',
    ],
    ['who travaled to Tokyo', 'unknown-words', 'travaled', 'who traveled to Tokyo'],
    [
      'who went to Tokkio in 2015 and had flu',
      'unknown-name',
      'Tokkio',
      'who went to Tokyo in 2015 and had flu',
    ],
    ['who had flu in Janiary 2015', 'unknown-words', 'Janiary', 'who had flu in January 2015'],
    ['who went to Tokyo most oftn', 'unknown-words', 'oftn', 'who went to Tokyo most often'],
    ['who had flu on 03/04/2015', 'invalid-question', 'on 03/04', expect.stringContaining('April')],
    ['who went to', 'unfinished-question', '', 'who went to Cape'],
    ['who knows p2 in 2015', 'invalid-question', 'in 2015'],
    ['who had flu in 2014 in 2015', 'invalid-question', 'in 2015'],
    ['who had flu to degree at least 6', 'invalid-question', 'to degree'],
    ['who had flu about a week later', 'invalid-question', 'who had'],
    ['who knows p2 and then had flu', 'invalid-question', 'who knows'],
  ])('%s', async (question, code, place, ...offers) => {
    const error = await refusal(question);
    expect(error.code).toBe(code);
    expect(question.slice(error.column - 1, error.column - 1 + place.length)).toBe(place);
    expect(offersOf(error).slice(0, offers.length > 0 ? undefined : 1)).toEqual(
      offers.length > 0 ? expect.arrayContaining(offers) : [],
    );
    for (const each of offersOf(error)) await project.ask(each, NOW);
  });

  test.each([
    'who went to Cape May 2015',
    'in 2015 who went to Tokyo and had flu',
    'who had flu but never went to Tokyo or Paris',
    'who had flu or measles and went to Tokyo',
  ])('has two readings: %s', async (question) => {
    const error = await refusal(question);
    const answers = await Promise.all(offersOf(error).map((each) => project.ask(each, NOW)));
    expect(error.code).toBe('ambiguous-question');
    expect(new Set(answers.map(({ interpretation }) => interpretation.script)).size).toBe(2);
  });

  test('has two readings if the data has a name and also its parts', async () => {
    project = await travel({ data: ':p1 :trip [ :tripOf "Trinidad" ], [ :tripOf "Tobago" ] .' });
    expect(offersOf(await refusal('who went to Trinidad and Tobago'))).toContain(
      'who went to "Trinidad and Tobago"',
    );
  });

  test('is refused if it is empty or too long', async () => {
    expect((await refusal(' ?')).message).toBe('The question is empty.');
    expect((await refusal('who '.repeat(501))).code).toBe('question-limit');
  });
});

describe('lori check', () => {
  const reportFor = async (extra) =>
    checkProject(await travel({ predicates: { OTHER: { ...PREDICATES.WHO_KNOWS, ...extra } } }));

  test('reports phrases that collide', async () => {
    const { warnings } = await reportFor({ phrases: ['who (met|had) the {friend}'] });
    expect(warnings).toMatchObject([{ code: 'phrase-collision', file: 'mappings/test.yaml' }]);
    expect(warnings[0].message).toContain('HAD and OTHER');
  });

  test('runs examples in English', async () => {
    const { errors } = await reportFor({
      phrases: ['who met {friend}'],
      examples: ['who met p2', 'who met p99'],
    });
    expect(errors).toMatchObject([{ code: 'unknown-name', file: 'mappings/test.yaml' }]);
  });

  test.each([
    'who (met {friend}',
    'who met] {friend}',
    'who met {fiend}',
    'who met {friend',
    '[who met]',
    '{friend} met {friend}',
  ])('reports the broken phrase %s', async (phrase) =>
    expect((await reportFor({ phrases: [phrase] })).errors).toMatchObject([
      { code: 'invalid-phrase', file: 'mappings/test.yaml' },
    ]),
  );
});
