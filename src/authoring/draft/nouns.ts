import { AGENTS, ENDS, IDENTIFIERS, isParticiple, PLACES, STARTS, THINGS } from './cues.js';
import type { Family } from './families.js';
import { isSerial, type Participants } from './participants.js';
import type { Role } from './roles.js';
import type { Survey } from './survey.js';
import { firstOf, mentions, setOf, singular, without, wordsIn, type Words } from './words.js';

const COUNTING = setOf('count counts cnt number num n of total value obs');
/** What a row of measurements may be called. */
const READINGS = setOf('reading measurement observation record report entry');
/** Before "id", these do not say what a row is. */
const OF_ANY_ROW = setOf('unique global internal serial raw');
const STATEMENTS = new Map(
  Object.entries({ member: 'membership', position: 'term', employer: 'employment', spouse: 'marriage' }),
);

const PLAINER = new Map(
  Object.entries({ 'music event': 'concert', 'theater event': 'performance', 'sports event': 'match' }),
);

export interface Nouns {
  /** Names the predicates. */
  readonly name: Words;
  /** What one event is called, the best first. */
  readonly event: readonly Words[];
  /** What the table's name calls some of its columns. */
  readonly synonyms?: ReadonlyMap<Role, readonly Words[]>;
}

const PAPERS = new Set(['agreement', 'contract', 'form', 'slip', 'report', 'ticket', 'docket', 'note']);

export function nounsOf(
  survey: Survey,
  family: Family,
  participants: Participants,
  dateNoun: Words,
  statement?: Words,
): Nouns {
  const { roles, subject, isSeries } = participants;
  // "Unemployment by industry" is about unemployment, and its one column of names holds industries.
  const split = family.table
    ? family.noun.findIndex((word, index) => index > 0 && /^(?:by|per|across)$/.test(word))
    : -1;
  const own = split > 0 ? family.noun.slice(0, split) : family.noun;
  const [key, other] = split > 0 ? roles.filter(({ sort }) => sort === 'name') : [];
  const noun = singular(own);
  if (statement) {
    const known = STATEMENTS.get(statement[0]!);
    const name = firstOf(known ? [known] : [], dateNoun, statement);
    return { name, event: [known || dateNoun.length > 0 ? name : ['statement']] };
  }
  const withLast = (words: Words): Words[] => [
    words,
    words.includes('of') ? [] : words.slice(-1),
    // A rental agreement stands for a rental.
    PAPERS.has(words.at(-1) ?? '') ? words.slice(-2, -1) : [],
  ];
  if (!family.table) {
    const name = firstOf(noun, dateNoun.some(isParticiple) ? [] : dateNoun, ['event']);
    const classes = survey.classWords(family.nodes);
    const plainer = classes.length === 1 ? PLAINER.get(classes[0]!.join(' ')) : undefined;
    return { name, event: distinct([...withLast(name), ...classes.slice(0, 2), plainer ? [plainer] : []]) };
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
  const nounsBy = (test: (role: Role) => boolean, key: 'name' | 'words'): Words[] =>
    roles
      .filter((role) => role.path.length === 1 && test(role))
      .map((role) => singular(without(role[key], IDENTIFIERS, OF_ANY_ROW)))
      .filter(({ length }) => length > 0);
  // An incident id that few rows have does not make each row an incident.
  const serials = nounsBy((role) => isSerial(role) && role.covered > family.nodes.length / 2, 'words');
  // Each row with an item ref of its own is an item, whatever the column "item" holds.
  const [counted] = serials.filter(
    ([word, other]) =>
      !other && roles.some(({ name, distinct, covered }) => name.join() === word && distinct < covered),
  );
  const suggested = [
    ...serials,
    ...(counted ? [] : nounsBy(isNumbered, 'name')),
    dateNoun,
    participants.pair?.[0].name.includes('home') && noun.at(-1) !== 'game' ? ['match'] : [],
  ]
    .map(singular)
    .filter((words) => !words.some(isParticiple) && !mentions(words, STARTS) && !mentions(words, ENDS))
    .filter(
      (words) =>
        noun.length === 0 || ![AGENTS, THINGS, PLACES].some((cues) => mentions(words.slice(-1), cues)),
    );
  // A row of stocks.csv is one price of a stock.
  const owner =
    isSeries &&
    !column &&
    typeof subject === 'object' &&
    [AGENTS, THINGS, PLACES].some((cues) => mentions(noun.slice(-1), cues))
      ? subject
      : undefined;
  const titles = owner || (column && !READINGS.has(noun.at(-1)!)) ? [] : withLast(noun);
  // A word that names a field would hide it.
  const fields = roles
    .filter((role) => role !== subject || role.distinct < role.covered)
    .map(({ name }) => singular(name).join());
  // Where an order has several lines, a row is no order.
  const wholes = roles
    .filter(
      (role) => role.path.length === 1 && mentions(role.name.slice(-1), IDENTIFIERS) && !isNumbered(role),
    )
    .filter(({ distinct, covered }) => covered > 5 && distinct < 0.9 * covered)
    .map(({ name }) => name.slice(0, -1).join());
  const words = [...titles, ...suggested].filter(
    (each) => each.length > 0 && ![...fields, ...wholes].includes(each.join()),
  );
  const isPlural = noun.join() !== own.join();
  // A table called "football" says what its rows are about, and an id column what they are.
  const isSpelt = suggested.some((each) => each.join('').length > 3);
  const worthOf = (each: Words): number =>
    suggested.includes(each) ? 1 + Number(each.join() === noun.at(-1)) : 0;
  if ((!isPlural || noun.length > 2) && isSpelt) words.sort((a, b) => worthOf(b) - worthOf(a));
  const record = isSeries || words.length === 0 ? [['record']] : [];
  const event = distinct([
    ...(counted ? [counted] : []),
    ...(isPlural || READINGS.has(noun.at(-1) ?? '') ? [...words, ...record] : [...record, ...words]),
  ]);
  const synonyms = new Map(column ? [[column, withLast(topic)]] : []);
  if (owner) synonyms.set(owner, withLast(noun));
  if (key && !other) synonyms.set(key, [singular(family.noun.slice(split + 1))]);
  const name = !owner && wholes.includes(noun.join()) ? [...noun, 'record'] : firstOf(noun, event[0]);
  return { name, event, synonyms };
}

/** Such numbers come round again, so that each row is a lot or a flight of its own. */
const isNumbered = ({ name }: Role): boolean =>
  /^(?:lot|flight|train|service) (?:number|no)$/.test(name.join(' '));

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
