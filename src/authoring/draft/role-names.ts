import { RDF } from '../../core/index.js';
import { columnWords } from './column-words.js';
import {
  AUXILIARIES,
  IDENTIFIERS,
  isParticiple,
  isVerbal,
  NAMES,
  NUMBERED,
  PLACES,
  PREPOSITIONS,
} from './cues.js';
import type { Path, Survey } from './survey.js';
import { quantityIn } from './units.js';
import { isClaim, isStatementValue } from './wikibase.js';
import { firstOf, inFull, mentions, singular, without, type Words } from './words.js';

export interface RoleName {
  readonly name: Words;
  /** For where another role has that name too. */
  readonly longName: Words;
  readonly unit?: string;
  readonly synonyms: readonly Words[];
  /** What the event did to it: "used". */
  readonly verb?: string;
}

/** Links that are better named for what they lead to. */
const PLAINER = new Map(
  Object.entries({
    from: 'origin',
    to: 'destination',
    'associated with': 'agent',
    'attributed to': 'agent',
    'took place at': 'place',
    'at location': 'location',
    'brought into life': 'person',
    'death of': 'person',
    'simple result': 'result',
    'address locality': 'city',
  }),
);

const OTHER_NAMES = new Map(
  Object.entries({
    result: ['value'],
    'reg no': ['vehicle'],
    registration: ['vehicle'],
    plate: ['vehicle'],
    'ear tag': ['animal'],
    stars: ['rating'],
    o3: ['ozone'],
    'common name': ['species'],
    sqft: ['square feet', 'square footage', 'area'],
    'sq ft': ['square feet', 'square footage', 'area'],
  }),
);

/** What to call the values at the end of a path. */
export function roleName(survey: Survey, path: Path, values: readonly number[], isNumber: boolean): RoleName {
  const { property, isInverse } = path.at(-1)!;
  if (property === survey.type) return { name: ['kind'], longName: ['event', 'kind'], synonyms: [['type']] };
  const [iri, table, said] = [survey.iri(property), survey.tableOf(property), survey.words(property)];
  const title = table ? survey.titleOf(property) : without(said, AUXILIARIES).join(' ');
  const spelt = columnWords(title);
  const hasMaximum = survey.properties.some(
    (id) => survey.tableOf(id) === table && survey.words(id).includes('max'),
  );
  const { name: own, unit = survey.factsOf(property)?.unit } = isNumber
    ? quantityIn(title, hasMaximum, columnWords(table ?? ''))
    : { name: spelt };
  const types = survey.classWords(values).map(singular);
  const owner =
    path.length > 1 ? without(roleName(survey, path.slice(0, 1), [], false).name, IDENTIFIERS, NAMES) : [];
  const plainer = PLAINER.get(own.join(' '))?.split(' ');
  const isPassive = isParticiple(own[0]) && own.length === 2 && own[1] === 'by';
  const isActive = isParticiple(own[0]) && own.length === 1 && !/^(?:was|is)$/.test(said[0]!);
  const isOfThings = !table && values.some((id) => !survey.dataset.terms.isLiteral(id));
  const verb = isOfThings && path.length === 1 && (isInverse ? isPassive : isActive) ? own[0] : undefined;

  const nameOf = (): Words => {
    if (isClaim(iri) && isInverse) return own[0] === 'member' ? ['member'] : firstOf(types[0], ['holder']);
    if (isInverse) return firstOf(types[0], isPassive ? ['entity'] : ['agent']);
    // The name of a customer, and the value of a result, go by what they are of.
    if (owner.length > 0 && (iri === `${RDF}value` || own.join(' ') === 'numeric value')) return owner;
    if (owner.length > 0 && mentions(own.slice(-1), NAMES)) return [...new Set([...owner, ...own])];
    if (plainer || !isOfThings) return plainer ?? own;
    if (isStatementValue(iri) && own[0] === 'member')
      return firstOf(own.slice(2), types[0], ['organisation']);
    if (isStatementValue(iri) && own.length === 2 && isParticiple(own[1])) return own.slice(0, 1);
    // The sensor, of madeBySensor.
    if (isParticiple(own[0]) && PREPOSITIONS.has(own[1] ?? '') && own.length > 2) return own.slice(2);
    // The place, of foreseesPlaceAt.
    if (
      own.length > 2 &&
      isVerbal(own) &&
      !isParticiple(own[1]) &&
      own[0] !== 'took' &&
      PREPOSITIONS.has(own.at(-1)!) &&
      mentions(own.slice(1, -1), PLACES)
    )
      return own.slice(1, -1);
    if (!verb && !isVerbal(own)) return own;
    return firstOf(types[0], verb ? ['entity'] : own.at(-1) === 'by' ? ['agent'] : own);
  };
  const isNumbered = table && isNumber && !unit && NUMBERED.has(own.join());
  const name = isNumbered ? [...own, 'number'] : firstOf(nameOf(), ['value']);
  const longName = [
    ...new Set(owner.length > 0 ? [...owner, ...name] : [...without(spelt, PREPOSITIONS), ...name]),
  ];
  const others = [
    ...(inFull(name).join() === name.join() ? [] : [inFull(name)]),
    ...types,
    ...(OTHER_NAMES.get(name.join(' ')) ?? []).map((each) => each.split(' ')),
  ];
  return { name, longName, unit, verb, synonyms: others };
}
