import { counted, fail, type Clock, type Diagnostic, type Prefixes } from '../../core/index.js';
import type { Dataset } from '../../data/index.js';
import type { Lexicon, Mappings } from '../../language/index.js';
import { Conditions } from './conditions.js';
import { candidatesOf } from './examples.js';
import { kindsOf, type Kind } from './kinds.js';
import { notesOn, notesOnTables } from './notes.js';
import { participantsOf, type Participants } from './participants.js';
import { PhraseBook } from './phrase-book.js';
import { PrefixTable } from './prefixes.js';
import { anyOf, type Proposal } from './proposal.js';
import { alignParticipants, lookalikesOf, seriesOf } from './series.js';
import { speechOf } from './speech.js';
import { Survey } from './survey.js';
import { unreadDates } from './time-properties.js';
import { timeSourcesOf } from './time-sources.js';
import { validityProposals } from './validities.js';
import { Namer } from './words.js';

/** What the project has already, and the draft must not collide with. */
export interface Existing {
  readonly mappings: Mappings;
  readonly lexicon: Lexicon;
  readonly clock: Clock;
}

export interface Draft {
  readonly notes: readonly string[];
  readonly prefixes: Prefixes;
  readonly predicates: readonly Proposal[];
  /** The name for an operator that is said "most often", unless the project has one. */
  readonly mostOften?: string;
  readonly warnings: readonly Diagnostic[];
}

const MOST_PREDICATES = 50;
const METADATA = /(?:void#Dataset(?:Description)?|owl#Ontology)$/;
const WHAT_A_TIME_IS =
  'A time is a value such as 2012-02-15, 2012-02 or 2012-02-15T16:30, typed or not; a date as people spell it in a ' +
  'table; a year, in a property or column named like one; an IRI that ends in a date; or an OWL-Time node.';

/** Proposes a predicate for each kind of dated event. Throws if there is none. */
export function propose(dataset: Dataset, { mappings, lexicon, clock }: Existing): Draft {
  const survey = new Survey(dataset);
  const { timeSources, temporal } = timeSourcesOf(survey);
  const found = timeSources.flatMap((timeSource) => kindsOf(survey, timeSource, temporal));
  const isMetadata = ({ events }: Kind): boolean =>
    events.every((node) => survey.values(node, survey.type).some((type) => METADATA.test(survey.iri(type))));
  const wanted = found.every(isMetadata) ? found : found.filter((kind) => !isMetadata(kind));
  const sizeOf = (series: readonly Kind[]): number =>
    series.reduce((sum, { events }) => sum + events.length, 0);
  const all = seriesOf(survey, wanted).sort((a, b) => sizeOf(b) - sizeOf(a));
  const kept = all.slice(0, MOST_PREDICATES);
  const siblingsOf = (kind: Kind): Kind[] =>
    found.filter((other) => other !== kind && areOfSameNodes(kind, other));

  const prefixes = new PrefixTable(mappings.prefixes);
  const term = (id: number): string => prefixes.write(survey.iri(id));
  const book = new PhraseBook(lexicon, clock);
  const namer = new Namer([...mappings.predicates.names(), ...mappings.operators.names()]);
  const predicates = kept.map((series): Proposal => {
    const perTable = alignParticipants(
      survey,
      series.map((kind) => participantsOf(survey, kind, temporal, siblingsOf(kind))),
    );
    const [participants, siblings] = [perTable[0]!, siblingsOf(series[0]!)];
    const isRepeated = siblings.length > 0 && repeatsEvents(survey, participants, siblings);
    const conditions = perTable.map((each) => new Conditions(survey, each, term, isRepeated));
    const speech = speechOf(survey, participants, conditions[0]!, book);
    const bodies = conditions.map((each) => each.body());
    return {
      name: namer.name(speech.name.join('_').toUpperCase()),
      notes: [
        ...notesOn(survey, participants, term, isRepeated),
        ...notesOnTables(perTable, lookalikesOf(survey, series, wanted)),
      ],
      description: speech.description,
      ...bodies[0]!,
      where: anyOf(bodies.map(({ where }) => where)),
      phrases: speech.phrases,
      candidates: candidatesOf(survey, participants, speech),
    };
  });
  predicates.push(...validityProposals(survey, term, book, namer));

  const warnings = unreadDates(survey, temporal);
  if (predicates.length === 0) {
    const isEmpty = dataset.graph.statistics(0).triples === 0;
    if (isEmpty)
      fail('no-dated-events', 'There is no data to draft from.', undefined, 'Put a file in data/.');
    const message = ['The data has no dated events.', ...warnings.slice(0, 3).map((each) => each.message)];
    fail('no-dated-events', message.join(' '), undefined, WHAT_A_TIME_IS);
  }
  const notes =
    wanted.length < found.length ? ["Left out: the dates in the data's description of itself."] : [];
  if (kept.length < all.length) {
    const message = `Left out: the ${counted(all.length - kept.length, 'rarest kind')} of event, of ${all.length}.`;
    notes.push(message);
    warnings.push({ code: 'partial-draft', message, hint: 'Draft from fewer files at a time.' });
  }
  const mostOften = book.isFree('most often') ? namer.name('MostOften') : undefined;
  return { notes, prefixes: prefixes.declared, predicates, mostOften, warnings };
}

const areOfSameNodes = (a: Kind, b: Kind): boolean =>
  a.table ? a.table === b.table : a.mark !== undefined && JSON.stringify(a.mark) === JSON.stringify(b.mark);

/** Whether rows repeat an earlier event, as each monthly test of a cow repeats the date of her calving. */
function repeatsEvents(survey: Survey, { kind, subject }: Participants, siblings: readonly Kind[]): boolean {
  if (!kind.table || typeof subject !== 'object') return false;
  const rowsPerEvent = ({ events, timeSource }: Kind): number => {
    const time = [timeSource.extents[0]!.start];
    const keyOf = (row: number): string =>
      `${survey.follow(row, subject.path)[0]} ${survey.follow(row, time)[0]}`;
    return events.length / new Set(events.map(keyOf)).size;
  };
  const own = rowsPerEvent(kind);
  return own >= 2 && siblings.some((other) => own >= 2 * rowsPerEvent(other));
}
