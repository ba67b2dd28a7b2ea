import { beforeEach, expect, test } from 'vitest';
import { errorsOf } from '../../support/projects.js';
import { NOW, PREDICATES, travel } from './travel.js';

let project;
beforeEach(async () => {
  project = await travel({
    data: ':p9 :trip [ :tripOf "May" ], [ :tripOf "Yahoo" ], [ :tripOf "Yahoo!" ] ; :born "2015" .',
    predicates: { IS_A_FRIEND_OF: PREDICATES.WHO_KNOWS },
  });
});

const read = async (question) => (await project.ask(question, NOW)).interpretation;
const refusal = async (question) => (await errorsOf(project.ask(question, NOW)))[0];

test.each([
  ['who had hepatitis A and went to Tokyo', "HAD('hepatitis A')"],
  ['who had hepatitis A most often', "HAD('hepatitis A')"],
  ['who had flu the most often', 'Often'],
  ['is friend of p2', "IS_A_FRIEND_OF('p2')"],
  ['who went to Paris or had flu or measles', 'UnionResults(Step3, Step4)'],
  ['who went to Tokyo in March or "May"', "WENT('May')"],
  ['who had flu from 30 Dec to 2 Jan 2015', "during('2014-12-30', '2015-01-02')"],
  ['who had flu between November and February 2015', "during('2014-11', '2015-02')"],
  ['who went to Tokyo and then had flu 2 days after 5 May', "during('2015-05-07')"],
  ['who went to Tokyo and then had flu the next day', 'Step2, 1, day)'],
  ['who went to Tokyo in 2012 and then had flu the following month', 'gap=approx(1 month))'],
  ['who went to Tokyo and then, a week later, (had flu or measles)', 'Step4, 1, week)'],
  ['top 5 who went to Tokyo and (had flu or measles) to degree at least 0.5', 'Top(Step6, 5, of=subject)'],
  ['who went in 2015 to Tokyo or Paris', "place in ('Tokyo', 'Paris')"],
  ['who most often went to Tokyo or Paris', "place in ('Tokyo', 'Paris') -> Let(Step1, Often)"],
  ['who went to Tokyo or to Paris in 2015', "place in ('Tokyo', 'Paris'), during('2015')"],
  ['who went to Tokyo in March or May', "WENT(place='Tokyo'), either("],
  ['who had flu before 2014 and after 2016', 'MergeResults'],
  ['who had flu in 2014 and 2015', 'MergeResults'],
  ['who had flu in 2014 but not in 2015', 'ExceptResults'],
  ['who went to Tokyo without big luggage', "neither(fuzzification(luggage, 'big'))"],
])('%s', async (question, part) => {
  const { script, paraphrase } = await read(question);
  expect(script).toContain(part);
  expect((await read(paraphrase)).script).toBe(script);
});

test.each([
  'who had flu but never went to Tokyo and to Paris',
  'who went to Tokyo and then had flu and measles',
  'who went to Yahoo!',
])('has two readings: %s', async (question) =>
  expect(await refusal(question)).toMatchObject({ code: 'ambiguous-question' }),
);

test.each([
  ['who fell ill a week from a trip as of last week', 'not one year'],
  ['who had flu after 3 May and before 10 May 2012', 'No time is'],
  ['who went to Tokyo in 2012 and had flu the previous year', 'from the clause before'],
  ['who had flu but not (went to Tokyo to degree at least 0.9)', 'after the brackets'],
  ['who went to Tokyo second in May', 'second'],
])('is refused: %s', async (question, words) => expect((await refusal(question)).message).toContain(words));
