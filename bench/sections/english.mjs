import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProcess } from '../measure.mjs';
import { atMost, table, time } from '../report.mjs';
import { dateOf } from '../workload.mjs';

const SYLLABLES = 'ba co du fe gi ha jo ku le mi'.split(' ');
const REGIONS = ['North', 'South', 'East', 'West'];

/** A made-up word for each number below 1,000. */
const wordFor = (number) => [...String(number).padStart(3, '0')].map((digit) => SYLLABLES[digit]).join('');
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const farmName = (number) =>
  `${capital(wordFor(Math.floor(number / 1000)))}ton ${capital(wordFor(number % 1000))}field`;

const predicate = (name, noun, verb) => `  ${name}:
    params: [farm]
    where:
      - ?event sales:farm ?farm
      - ?event sales:region ?region
      - ?event sales:weight ?weight
      - ?event sales:date ?time
    subject: ?region
    object: ?farm
    fields: { weight: { value: '?weight', unit: kg } }
    words: { event: [${noun}] }
    phrases: ['which regions ${verb} from {farm}']
`;

/** Each row has a farm of its own, and each predicate a noun and a verb of its own. */
function manyNames(folder, names, predicates) {
  for (const name of ['data', 'mappings']) mkdirSync(join(folder, name), { recursive: true });
  const rows = Array.from(
    { length: names },
    (_, row) => `${dateOf(row % 700)},${farmName(row)},${REGIONS[row % 4]},${row % 900}\n`,
  );
  writeFileSync(join(folder, 'data/sales.csv'), `date,farm,region,weight\n${rows.join('')}`);
  const others = Array.from({ length: predicates - 1 }, (_, index) =>
    predicate(`P${index}`, `${wordFor(index)}ment`, `${wordFor(index)}ked`),
  );
  writeFileSync(
    join(folder, 'mappings/sales.yaml'),
    `predicates:\n${predicate('SALE', 'sale', 'bought')}${others.join('')}`,
  );
  return folder;
}

export function english({ scratch, options }) {
  const [names, predicates] = options.quick ? [50_000, 100] : [1_000_000, 1000];
  const folder = manyNames(join(scratch, 'english'), names, predicates);
  const farm = farmName(12_345);
  const questions = [
    `which regions bought from ${farm}`,
    `how many sales from ${farm} in 2012`,
    'which 3 farms had the highest total weight of sales in summer 2012, other than in the North',
    'which regions had a sale of over 800 kg within about 2 weeks after a sale of under 5 kg',
    `how many sales from ${farm.replace('field', 'feild')}`,
  ];
  const refused = ['how many sales were rejected in 2012', 'how many sales from Zanzibar Holdings'];
  const beginnings = ['', 'how many sales by ', `how many sales from ${farm.slice(0, 11)}`];
  const measured = Object.entries(inProcess('lori', 'english', folder, questions, beginnings, refused));
  table(
    `English with ${names.toLocaleString('en')} names and ${predicates.toLocaleString('en')} predicates`,
    ['', 'First', 'Warm'],
    measured.map(([name, { first, warm }]) => [name, time(first), time(warm)]),
  );
  atMost(
    'The slowest warm parse, refusal or completion ÷ 20 ms',
    Math.max(...measured.map(([, { warm }]) => warm)) / 20,
    1,
  );
}
