import { mentions, setOf, without, type Words } from './words.js';

// What English names suggest. They rank guesses; data with other names is judged by its shape alone.

export const TIME_WORDS =
  setOf(`date dates time times datetime timestamp timespan day year yr month when dt tm ts t
  period interval instant span temporal moment datum fecha jahr annee année anno ano año`);

/** Words that say nothing of what happened. */
export const FILLERS =
  setOf(`has have had is was were a an the of at on in xsd g utc local iso stamp event value
  phenomenon occurred occurs happened took place some within point`);

export const STARTS = setOf(`start started starts begin began begins beginning from since in open opened
  admit admitted admission entry entered checkin pickup onset earliest departure departed dep debut inicio`);

export const ENDS =
  setOf(`end ended ends ending finish finished stop stopped to until till thru through out close
  closed discharge discharged exit exited left checkout dropoff latest arrival arrived arr fin ende
  back return returned resolved resolution completed completion terminated termination`);

const OUTCOMES = setOf(
  'delivery ship settlement decision issue grant award approval outcome payment response result',
);
const NO_OUTCOMES = setOf('updated modified edited changed expired expected planned scheduled promised born');

/** Whether a row's only other date says how it ended: "delivered", "issue date". */
export const isOutcome = (words: Words): boolean =>
  mentions(words, OUTCOMES) || (words.some(isParticiple) && !mentions(words, NO_OUTCOMES));

export const IDENTIFIERS = setOf('id ids identifier key code no nr num number ref uuid uri iri');

/** Alone over a column of numbers, these say which one a row is. */
export const NUMBERED = setOf('lot ticket invoice batch case job build receipt');

export const NAMES = setOf('name fullname title label');

/** Those who act, or to whom things happen. */
export const AGENTS =
  setOf(`who subject agent actor by person people patient customer client user member employee
  staff student author creator artist maker owner buyer seller sender driver passenger player participant attendee
  performer speaker rider holder president assignee reporter technician salesperson doctor organizer organiser donor borrower guest visitor caller candidate applicant
  subscriber tenant resident pupil learner volunteer claimant vessel observer grower animal cow source from`);

export const THINGS =
  setOf(`stock ticker symbol account company organization organisation team vendor supplier airline carrier operator
  vehicle ship aircraft device sensor machine host server product item object work book project feature`);

export const PLACES =
  setOf(`place location site venue hotel station airport port farm herd holding ward hospital clinic
  store shop school room building city town county district region state province country`);

export const ORIGINS = setOf('from source origin sender src');

export const DESTINATIONS = setOf('to destination dest target recipient receiver dst');

/** What an event is of. */
export const TOPICS = setOf('disease diagnosis species drug product item topic about depicts');

export const CATEGORIES =
  setOf(`type kind category class group status grade level cause reason breed sex gender
  season holiday weekday flag unit currency colour color size method mode phase priority severity`);

export const REMARKS = setOf('comment note remark description text summary abstract url homepage image');

/** What a node that is only a time may also say. */
export const QUALIFIERS =
  setOf(`type calendar precision qualified certainty uncertainty zone timezone granularity
  unit display duration note comment description week weekday quarter`);

export const PREPOSITIONS = setOf('about at by for from in into near of on onto through to via with');

const VERBS =
  setOf(`depicts knows shows concerns involves mentions uses affects contains cites treats represents
  describes includes causes follows precedes produces`);

const PARTICIPLES = setOf(
  'born sent sold bought paid built made met won lost seen taken written held found given',
);

export const isParticiple = (word = ''): boolean =>
  /^[a-z]{2,}[^e]ed$|^(?:died|used)$/.test(word) || PARTICIPLES.has(word);

const VERBS_OF_NOUNS = new Map(
  `birth born, dob born, death died, start started, begin began, end ended, finish finished, stop stopped, open opened,
  close closed, closure closed, closing closed, ship shipped, shipping shipped, shipment shipped, dispatch dispatched,
  delivery delivered, payment paid, admission admitted, admit admitted, discharge discharged, arrival arrived,
  arr arrived, departure departed, dep departed, return returned, hire hired, termination terminated, join joined,
  completion completed, resolution resolved, cancel cancelled, cancellation cancelled, approval approved, due due,
  creation created, update updated, issue issued, release released, publication published, expiry expired,
  expiration expired, registration registered, submission submitted, report reported, purchase purchased, exit left,
  left left, order ordered, booking booked, signup signed_up, pickup picked_up, dropoff dropped_off,
  checkin checked_in, checkout checked_out`
    .split(',')
    .map((pair) => pair.trim().split(' ') as [string, string]),
);

/** The verb that a name suggests: "shipped", for ship date. */
export function verbOf(words: Words): Words | undefined {
  if (/^(?:took|left) office$/.test(words.join(' '))) return words;
  const own = without(words, TIME_WORDS);
  const known = [own.join(''), ...own.toReversed()].map((word) => VERBS_OF_NOUNS.get(word)).find(Boolean);
  return (own.find(isParticiple) ?? known)?.split('_');
}

export const AUXILIARIES = setOf('has have had is was were a an the');

/** Whether a name reads as a verb or a preposition does, and not as a noun: "depicts", "carried out by", "to". */
export const isVerbal = (words: Words): boolean =>
  VERBS.has(words[0] ?? '') ||
  (PREPOSITIONS.has(words.at(-1) ?? '') &&
    (words.length === 1 || words.some(isParticiple) || /^took$|[^s]s$/.test(words[0]!)));
