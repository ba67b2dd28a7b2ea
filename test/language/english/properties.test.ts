import * as fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { understand } from '../../../src/language/english/understand.js';
import { inQuotes } from '../../../src/language/english/words.js';
import { LoriError, sourceOf } from '../../../src/core/diagnostics/diagnostic.js';
import { parseScript } from '../../../src/language/script/parse-script.js';
import { printScript } from '../../../src/language/script/print-script.js';
import { cases } from '../../support/cases.js';
import { lines } from '../../support/projects.js';
import { NOW, travel } from './travel.js';

let project, vocabulary;
beforeAll(async () => {
  project = await travel();
  vocabulary = await project.vocabularyAt(NOW.now);
});

function interpret(text, [lexicon, clock] = vocabulary) {
  try {
    return understand(sourceOf('q', text), lexicon, clock).interpretation;
  } catch (error) {
    if (error instanceof LoriError) return undefined;
    throw error;
  }
}

const oneOf = fc.constantFrom;
const perhaps = (...texts) => fc.oneof(fc.constant(''), oneOf(...texts));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.filter(Boolean).join(' '));
const oddName = fc
  .string({ unit: oneOf(...`aé '"“”,;()#-> \\`), minLength: 1, maxLength: 6 })
  .map((text) => `x${text}x`);
const time = perhaps(
  'in mid January 2015',
  'last month',
  'around Feb 1st',
  'since 2014 and before 2016',
  'about 4 days before 3 June 2015',
  'in the 2010s',
);
const place = fc.oneof(
  oneOf('Tokyo', 'Trinidad and Tobago', "St. John's", 'anywhere', 'The Hague'),
  oddName.map(inQuotes),
);
const clause = fc.oneof(
  joined(
    fc.constant('went to'),
    place,
    perhaps('most often'),
    time,
    perhaps('with very big luggage', 'with very low heat'),
  ),
  joined(oneOf('had flu', 'had hepatitis A', 'fell ill 2 weeks from a trip as of yesterday'), time),
);
const simple = joined(oneOf('and', 'or', 'but never', 'and then', 'and then about a week later'), clause);
const later = fc.oneof(
  simple,
  joined(oneOf('and (', 'but not (', 'and then about 3 days later ('), clause, simple, fc.constant(')')),
);
const question = joined(
  fc.constant('who'),
  clause,
  fc.array(later, { maxLength: 2 }).map((texts) => texts.join(' ')),
).filter((text) => interpret(text));

test('a paraphrase, asked again at another time, gives the same script', async () => {
  const otherDay = await project.vocabularyAt('2031-02-03');
  await fc.assert(
    fc.property(question, (text) => {
      const interpretation = interpret(text);
      expect(interpret(interpretation.paraphrase, otherDay)).toEqual(interpretation);
    }),
    { numRuns: cases(100) },
  );
});

test('a printed script parses back to itself', async () => {
  await fc.assert(
    fc.property(question, (text) => {
      const { script } = interpret(text);
      expect(printScript(parseScript(sourceOf('s', script))).source.text).toBe(script);
    }),
    { numRuns: cases(100) },
  );
});

test('the statements that are run are those of the script that is shown, places included', async () => {
  await fc.assert(
    fc.property(question, (text) => {
      const { interpretation, statements } = understand(sourceOf('q', text), ...vocabulary);
      expect(printScript(statements, 's').statements).toEqual(
        parseScript(sourceOf('s', interpretation.script)),
      );
    }),
    { seed: 1, numRuns: cases(100) },
  );
});

test('a quoted name reaches the script unchanged', async () => {
  await fc.assert(
    fc.property(oddName, (name) => {
      const [{ body }] = parseScript(sourceOf('s', interpret(`who went to ${inQuotes(name)}`).script));
      expect(body[0].args.map(({ text }) => text)).toEqual([name.replace(/ +/g, ' ')]);
    }),
  );
});

test('the script gives the rows of the question', async () => {
  await fc.assert(
    fc.asyncProperty(question, async (text) => {
      const answer = await project.ask(text, NOW);
      expect(lines(await project.query(answer.interpretation.script, NOW))).toEqual(lines(answer));
    }),
    { numRuns: cases(30) },
  );
});

test('no word is dropped', async () => {
  await fc.assert(
    fc.property(question, fc.nat(), oneOf('hardly', 'although', 'unless'), (text, index, word) => {
      const words = text.split(' ');
      const result = interpret(words.toSpliced(index % (words.length + 1), 0, word).join(' '));
      expect(result?.script ?? word).toContain(word);
    }),
    { numRuns: cases(50) },
  );
});

test('any completion can lead to a question, by further completions', async () => {
  const leadsOn = async ({ text, complete }, depth) => {
    if (complete) return interpret(text) !== undefined;
    for (const next of depth > 0 ? await project.complete(`${text} `, NOW) : [])
      if (await leadsOn(next, depth - 1)) return true;
    return false;
  };
  const unbracketed = question.filter((text) => !text.includes('('));
  await fc.assert(
    fc.asyncProperty(unbracketed, fc.nat(), fc.nat(), async (text, length, pick) => {
      const completions = await project.complete(text.slice(0, length % text.length), NOW);
      fc.pre(completions.length > 0);
      expect(await leadsOn(completions[pick % completions.length], 9)).toBe(true);
    }),
    { numRuns: cases(40) },
  );
});

test.each([
  ['', 'who'],
  ['who w', 'who went'],
  ['who went to tri', 'who went to Trinidad and Tobago'],
  ['who went to Trinidad a', 'who went to Trinidad and Tobago'],
  ['who went to hag', 'who went to The Hague'],
  ['who went to "par', 'who went to "Paris"'],
  ['who went to Tokyo in mid Ja', 'who went to Tokyo in mid January'],
  ['who went to Tokyo with b', 'who went to Tokyo with big luggage'],
  ['who had flu ', 'who had flu but not'],
])('"%s" completes to "%s"', async (typed, text) => {
  expect((await project.complete(typed, NOW)).map((each) => each.text)).toContain(text);
});

test('only names that fit the place are offered', async () => {
  expect(
    (await project.complete('who had ', NOW)).filter(({ kind }) => kind === 'name').map(({ label }) => label),
  ).toEqual(['flu', 'hepatitis', 'hepatitis A', 'measles']);
});
