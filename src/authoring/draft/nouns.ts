import { posix } from 'node:path';
import { isSerial, type Cast } from './cast.js';
import { columnWords } from './column-words.js';
import { AGENTS, ENDS, IDENTIFIERS, isParticiple, PLACES, STARTS, THINGS } from './cues.js';
import type { Family } from './families.js';
import type { Role } from './roles.js';
import type { Survey } from './survey.js';
import { withoutPart } from './table-names.js';
import { firstOf, inFull, mentions, setOf, singular, without, wordsIn, type Words } from './words.js';

const NOISE =
  setOf(`data dataset table log list export raw final clean cleaned csv copy sample full all v the a an db
  dump extract history hourly daily weekly monthly quarterly yearly annual tbl fact dim untitled book`);
const COUNTING = setOf('count counts cnt number num n of total value obs');
/** What a row of measurements may be called. */
const READINGS = setOf('reading measurement observation record report entry');
const STATEMENTS = new Map(
  Object.entries({ member: 'membership', position: 'term', employer: 'employment', spouse: 'marriage' }),
);

/** What the name of a table's sheet or file says that it lists. */
export function tableNoun(survey: Survey, table: string): Words {
  const path = survey
    .columnsOf(table)
    .map((id) => survey.factsOf(id)?.file)
    .find(Boolean);
  const file = columnWords(posix.parse(path?.replace(/\.gz$/i, '') ?? table).name);
  const [own, stem] = [columnWords(table), file.join('')];
  const length = own.findIndex((_, index) => own.slice(0, index).join('') === stem);
  const clean = (words: Words): Words => {
    const end = words.findIndex((word, index) => index > 0 && /^(?:by|per|in|for|from)$/.test(word));
    const kept = words
      .slice(0, end < 0 ? undefined : end)
      .filter((word) => !/^\d/.test(word) && withoutPart([word]).length > 0);
    const plain = inFull(
      without(
        kept.map((word) => word.replace(/\d{2,}$|(?<=^v|[a-z]{4})\d$/, '')),
        NOISE,
      ),
    );
    return plain[0] === 'of' ? plain.slice(1) : plain;
  };
  return firstOf(clean(length > 0 ? own.slice(length) : []), clean(own.join('').includes(stem) ? file : own));
}

export interface Nouns {
  /** Names the predicates. */
  readonly name: Words;
  /** What one event is called, the best first. */
  readonly event: readonly Words[];
  /** A column of numbers, and what the table's name calls it. */
  readonly counted?: readonly [Role, Words[]];
}

export function nounsOf(
  survey: Survey,
  family: Family,
  cast: Cast,
  dateNoun: Words,
  statement?: Words,
): Nouns {
  const { roles, subject, isSeries } = cast;
  const noun = singular(family.noun);
  if (statement) {
    const known = STATEMENTS.get(statement[0]!);
    const name = firstOf(known ? [known] : [], dateNoun, statement);
    return { name, event: [known || dateNoun.length > 0 ? name : ['statement']] };
  }
  const withLast = (words: Words): Words[] => [words, words.includes('of') ? [] : words.slice(-1)];
  if (!family.table) {
    const name = firstOf(noun, dateNoun.some(isParticiple) ? [] : dateNoun, ['event']);
    return { name, event: distinct([...withLast(name), ...survey.classWords(family.nodes).slice(0, 2)]) };
  }

  const topic = without(noun, COUNTING, READINGS);
  const numbers = roles.filter(({ sort, path }) => sort === 'number' && path.length === 1);
  const column =
    topic.length === 0
      ? undefined
      : (numbers.find((role) => counts(role, topic.at(-1)!)) ??
        numbers.find(
          ({ name }) => isSeries && without(name, COUNTING).every((word) => topic.includes(word)),
        ));
  const suggested = [
    ...roles
      .filter((role) => role.path.length === 1 && isSerial(role))
      .map(({ words }) => without(words, IDENTIFIERS)),
    dateNoun,
  ]
    .map(singular)
    .filter((words) => !words.some(isParticiple) && !mentions(words, STARTS) && !mentions(words, ENDS))
    .filter((words) => noun.length === 0 || ![AGENTS, THINGS, PLACES].some((cues) => mentions(words, cues)));
  const own = column && !READINGS.has(noun.at(-1)!) ? [] : withLast(noun);
  // A word that names a field would hide it.
  const fields = roles
    .filter((role) => role !== subject || role.distinct < role.covered)
    .map(({ name }) => singular(name).join());
  const words = [...own, ...suggested].filter((each) => each.length > 0 && !fields.includes(each.join()));
  const isPlural = noun.join() !== family.noun.join();
  const record = isSeries || words.length === 0 ? [['record']] : [];
  const event = distinct(
    isPlural || READINGS.has(noun.at(-1) ?? '') ? [...words, ...record] : [...record, ...words],
  );
  return { name: firstOf(noun, event[0]), event, counted: column && [column, withLast(topic)] };
}

/** As "Rented Bike Count" counts bikes, and "Visitors" visitors. "Order Total" counts no orders. */
function counts({ name }: Role, thing: string): boolean {
  const head = without(name, COUNTING).slice(-1);
  const isCount =
    head[0] !== thing ||
    name.length === 1 ||
    without(name, setOf('total value')).some((word) => COUNTING.has(word));
  return singular(head)[0] === thing && isCount;
}

const distinct = (nouns: readonly Words[]): Words[] =>
  [...new Set(nouns.map((words) => words.join(' ')))].filter(Boolean).map(wordsIn);
