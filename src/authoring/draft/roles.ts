import { hasNumericType, RDF } from '../../core/index.js';
import { columnWords } from './column-words.js';
import {
  AGENTS,
  AUXILIARIES,
  CATEGORIES,
  DESTINATIONS,
  IDENTIFIERS,
  isParticiple,
  isVerbal,
  NAMES,
  PLACES,
  PREPOSITIONS,
  REMARKS,
  THINGS,
} from './cues.js';
import type { Kind } from './kinds.js';
import { isDuration } from './open-ends.js';
import { sampleOf, shareOf, type Path, type Survey } from './survey.js';
import { areNamedAlike } from './table-names.js';
import { firstOf, mentions, setOf, singular, without, type Words } from './words.js';

/** What a role's values are like. A `numbered` IRI ends in digits alone, and a `node` has no name at all. */
export type Sort = 'labelled' | 'name' | 'numbered' | 'node' | 'number' | 'flag' | 'remark';

/** Something that takes part in the events of a kind, or describes them. */
export interface Role {
  readonly path: Path;
  /** As the data names it: "herd id". */
  readonly words: Words;
  /** What its values are: "herd". */
  readonly noun: Words;
  readonly sort: Sort;
  /** How many of the events have it. */
  readonly covered: number;
  /** Whether every event has it, and by every way that leads toward it: each attendee has a name, and not just one. */
  readonly isComplete: boolean;
  readonly distinct: number;
  /** Whether it names the rows of another table. */
  readonly isReference: boolean;
}

const MOST_PATHS = 40;
const LONGEST_NAME = 80;

const COUNTS = setOf('count total of amount size');
const CATALOGUING = setOf('identified identifier referred classified');

/** What lies one or two links from the events, and in tables that theirs joins. */
export function rolesOf(
  survey: Survey,
  kind: Kind,
  events: readonly number[],
  temporal: ReadonlySet<number>,
): Role[] {
  const sample = sampleOf(events);
  const stepsFrom = (nodes: readonly number[], isInverse = false): Path =>
    survey.stepsFrom(nodes, isInverse).filter(({ property }) => !temporal.has(property));
  const measure = (paths: Path[]): Role[] => paths.map((path) => roleOf(survey, path, events));
  const steps = kind.table
    ? survey.columnsOf(kind.table).flatMap((property) => (temporal.has(property) ? [] : { property }))
    : [...stepsFrom(sample, true), ...stepsFrom(sample)];
  const near = measure(steps.slice(0, MOST_PATHS).map((step) => [step]));

  const onward = ({ path, sort, distinct, covered }: Role): Path[] => {
    const first = path[0]!;
    const key = keyFor(survey, first.property);
    if (key) {
      const columns = survey.columnsOf(survey.tableOf(key)!).filter((id) => id !== key && !temporal.has(id));
      return columns.map((property) => [first, { property: key, isInverse: true }, { property }]);
    }
    // A node without a name, or with one event, is only a way to the others that take part.
    const isPassage =
      sort === 'node' ||
      ((sort === 'name' || sort === 'numbered') && distinct > 0.8 * covered && covered > 1);
    const nodes = [...new Set(sample.flatMap((node) => survey.follow(node, path).slice(0, 3)))];
    if (!isPassage || nodes.some((node) => survey.dataset.terms.isLiteral(node))) return [];
    return [...stepsFrom(nodes), ...(first.isInverse ? stepsFrom(nodes, true) : [])]
      .filter(({ property }) => property !== first.property && !mentions(survey.words(property), CATALOGUING))
      .map((step) => [first, step]);
  };
  const far = measure(near.flatMap(onward).slice(0, MOST_PATHS));
  const isMixed = !kind.mark?.value && new Set(sample.flatMap((node) => survey.typesOf(node))).size > 1;
  const types = isMixed ? measure([[{ property: survey.type }]]) : [];
  return withoutRepeats(survey, [...near, ...types, ...far], sample).filter(({ covered }) => covered > 0);
}

function roleOf(survey: Survey, path: Path, events: readonly number[]): Role {
  const { values, covered, isComplete } = survey.reach(events, path);
  const sample = sampleOf([...values]);
  const last = path.at(-1)!;
  const named = last.isInverse ? [] : without(survey.words(last.property), AUXILIARIES);
  const isReference = path.length === 1 && keyFor(survey, last.property) !== undefined;
  // The name of a customer, and the value of a result, go by what they are of.
  const isBare =
    path.length > 1 && (mentions(named.slice(-1), NAMES) || survey.iri(last.property) === `${RDF}value`);
  const owner =
    isBare && !path[0]!.isInverse ? without(survey.words(path[0]!.property), AUXILIARIES, IDENTIFIERS) : [];
  const words = owner.length > 0 ? [...owner, ...named.slice(-1)] : named;
  const type = survey.classWords(sample);
  const isQualified = owner.length > 0 || /^(?:full|first|last|given|family)$/.test(words[0] ?? '');
  // The sensor, of madeBySensor.
  const tail = isParticiple(words[0]) && PREPOSITIONS.has(words[1] ?? '') ? words.slice(2) : [];
  const noun = firstOf(tail, without(words, IDENTIFIERS, ...(isQualified ? [] : [NAMES])), type, words);
  // The sheet that a row came from takes no part in its event.
  const isSheet = survey.tableOf(last.property) !== undefined && words.join() === 'sheet';
  const sort = isSheet ? 'remark' : sortOf(survey, sample, words, isReference);
  return {
    path,
    words,
    noun: isVerbal(noun) ? noun : singular(noun),
    sort,
    covered,
    isComplete,
    distinct: values.size,
    isReference,
  };
}

function sortOf(survey: Survey, values: readonly number[], words: Words, isReference: boolean): Sort {
  const { terms, labels } = survey.dataset;
  const mostly = (test: (id: number) => boolean): boolean => shareOf(values, test) > 0.5;
  if (!mostly((id) => terms.isLiteral(id))) {
    if (mostly((id) => labels.best(id) !== undefined)) return 'labelled';
    if (mostly((id) => terms.isBlankNode(id))) return 'node';
    return mostly((id) => /[/#]\d+$/.test(terms.text(id))) ? 'numbered' : 'name';
  }
  if (mostly((id) => hasNumericType(terms.term(id)))) {
    const last = words.slice(-1);
    const isCode = [IDENTIFIERS, AGENTS, THINGS, PLACES, DESTINATIONS, CATEGORIES].some((cues) =>
      mentions(last, cues),
    );
    const isWhole = values.every((id) => !/[.e]/i.test(terms.text(id)) || !hasNumericType(terms.term(id)));
    return isWhole && (isReference || (isCode && !mentions(words, COUNTS))) ? 'name' : 'number';
  }
  // No one asks for a duration by name, but a code may look like one.
  if (mostly((id) => isDuration(survey, id)) && !mentions(words, IDENTIFIERS)) return 'remark';
  if (values.length <= 2 && mostly((id) => /^(?:true|false|yes|no|y|n)$/i.test(terms.text(id))))
    return 'flag';
  return mentions(words, REMARKS) || mostly((id) => terms.text(id).length > LONGEST_NAME) ? 'remark' : 'name';
}

/** The column of another table whose rows this one names. Codes overlap by chance, so the names must agree too. */
function keyFor(survey: Survey, column: number): number | undefined {
  const { graph } = survey.dataset;
  const [table, words] = [survey.tableOf(column), survey.words(column)];
  if (!table) return undefined;
  const stem = (name: Words): string => singular(without(name, IDENTIFIERS, NAMES)).join();
  return survey.properties.find((key) => {
    const other = survey.tableOf(key);
    if (!other || areNamedAlike(other, table) || stem(words) === '') return false;
    if ((stem(survey.words(key)) || stem(columnWords(other))) !== stem(words)) return false;
    const { triples, objects } = graph.statistics(key);
    const isFirst = survey.columnsOf(other)[0] === key || stem(columnWords(other)) === stem(words);
    const isKnown = (value: number): boolean => survey.has(value, { property: key, isInverse: true });
    return isFirst && triples === objects && shareOf(sampleOf(survey.values(0, column)), isKnown) >= 0.5;
  });
}

/** Inverse properties and superproperties lead to the same values again. */
function withoutRepeats(survey: Survey, roles: readonly Role[], sample: readonly number[]): Role[] {
  const { asserted } = survey.dataset.meaning;
  const isStated = ({ path }: Role): boolean =>
    path.every(({ property }) => asserted?.statistics(property).triples !== 0);
  const seen = new Set<string>();
  const kept = [...roles.filter(isStated), ...roles.filter((role) => !isStated(role))].filter((role) => {
    const values = sample.map((node) => survey.follow(node, role.path).sort().join()).join(' ');
    const key = `${role.covered} ${role.distinct} ${values}`;
    const isNew = !seen.has(key) || (isStated(role) && role.path.length === 1);
    seen.add(key);
    return isNew;
  });
  return roles.filter((role) => kept.includes(role));
}
