// Each way in which an example may differ from release 0.2. `changelog` is what CHANGELOG.md says of it.
import { lines } from '../support/projects.js';

const replacing = (replace) => (output) => JSON.parse(JSON.stringify(output), replace);
const byText = (a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1);

/** `hide` takes the difference out of what both releases gave. All the rest must agree. */
export const HIDDEN = [
  {
    changelog: "A table's row is known by its content",
    hide: replacing((_, term) =>
      /-r[0-9a-f]{16}/.test(term?.value) ? { ...term, value: term.label } : term,
    ),
  },
  {
    changelog: 'format version 2',
    hide: replacing((key, value) => (key === 'urn:lori:vocab#formatVersion' ? undefined : value)),
  },
  {
    changelog: 'the new quantifiers `fewOf`, `aboutHalfOf`, `mostOf` and `nearlyAllOf`',
    hide: replacing((key, value) =>
      key === 'quantifiers'
        ? value.filter((name) => !/^(few|aboutHalf|most|nearlyAll)Of$/.test(name))
        : value,
    ),
  },
  {
    changelog: "An overview's `marks` are in the order of their bins",
    hide: replacing((key, value) => (key === 'marks' ? value.toSorted(byText) : value)),
  },
  {
    changelog: 'Quantified rows of equal degree are ranked by their count',
    in: /Let\(Teams, large, 'has-author'\)/,
    hide: replacing((key, value) =>
      key === 'rows' ? value.toSorted((a, b) => b.degree - a.degree || byText(a.subject, b.subject)) : value,
    ),
  },
  {
    changelog: 'New drafts have other names and phrases',
    in: /^a new draft/,
    hide: replacing((key, value) => (key === 'interpretation' ? undefined : value)),
  },
];

/** An answer in short: its rows, then the codes of its warnings or errors. */
export const summaryOf = (output) =>
  output.errors ?? [...lines(output), ...output.warnings.map(({ code }) => code)];

const JSON_LD = 'Nodes without `@id` in JSON-LD have new labels';
const LISTS = 'A time or "most often" beside a list of names holds for all of them';

/** Examples that give another answer altogether: a part of the title, `changelog`, and the answer now. */
export const REPLACED = [
  [
    'Let(R, most); Top(R, 3)',
    'Quantified rows of equal degree are ranked by their count',
    ["CHICAGO O'HARE INTL ARPT", 'METRO OAKLAND INTL', 'PHILADELPHIA INTL'].map(
      (airport) => `${airport} | Canada goose | 1 | 17`,
    ),
  ],
  [
    'who travelled to anywhere top 2',
    '"Top 5" keeps the rows of the first five subjects',
    [
      'Ann | Calgary | 1',
      'Ann | São Paulo | 1',
      'Ann | Tokyo | 1',
      'Ann | Trinidad and Tobago | 1',
      'John | Tokyo | 1',
      'John | Tokyo | 1',
    ],
  ],
  ['exactly 7 days later', '"Exactly 5 days later" is exact', ['John | Tokyo | 1']],
  // The delays are 7, 10, 17 and 45 days.
  ['about 1 month later', '"About 1 month later" measures the time between the events', []],
  [
    'and then went to anywhere',
    '"A and then B and then C" goes through one B',
    ['Mary | Tokyo | 1', 'Paul | Tokyo | 1'],
  ],

  // Release 0.2 refused these.
  [
    'who travel to Tokyo',
    'in any wording',
    ['Ann', 'John', 'John', 'Mary', 'Paul'].map((who) => `${who} | Tokyo | 1`),
  ],
  [
    'who went to Tokyo or Paris in 2015',
    LISTS,
    [
      'Ann | Tokyo',
      'John | Tokyo',
      'John | Tokyo',
      ...Array(3).fill('Mary | Paris'),
      'Mary | Tokyo',
      'Paul | Tokyo',
    ].map((row) => `${row} | 1`),
  ],
  [
    'who most often went to Tokyo or Paris',
    LISTS,
    [
      'Mary | Paris, Tokyo | 1 | 4',
      'John | Tokyo | 1 | 2',
      'Ann | Tokyo | 0.5 | 1',
      'Paul | Tokyo | 0.5 | 1',
    ],
  ],
  ['last Monday', '"Last Friday" and "last March" are read instead of refused', []],

  ['a new draft 5: who had visits most often', 'no operator `MostOften`', ['P1 | 1']],
  ['a new draft 7: PATIENT_HAD_VISIT(', 'New drafts have other names and phrases', ['unknown-predicate']],
  ['UnionResults(Calls, New)', JSON_LD, ['Ann "A" Ådler | 1', 'stale-result']],
  ['FollowedBy(Calls, New)', JSON_LD, ['Ann "A" Ådler | 1', 'stale-result']],
  [
    'UnionResults(JsonLdNodes, New)',
    JSON_LD,
    [...['1', '1j', '2', '2j'].map((node) => `calls-54cac6b9-${node} | 1`), 'stale-result'],
  ],
];
