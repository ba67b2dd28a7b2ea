import { hasNumericType, localName } from '../../core/index.js';
import { columnWords } from './column-words.js';
import { AGENTS, CATEGORIES, DESTINATIONS, IDENTIFIERS, NAMES, PLACES, REMARKS, THINGS } from './cues.js';
import { twinOf, type Family } from './families.js';
import { isDuration } from './open-ends.js';
import { roleName, type RoleName } from './role-names.js';
import { sampleOf, shareOf, type Path, type Survey } from './survey.js';
import { areNamedAlike } from './table-names.js';
import { inFull, mentions, setOf, singular, without, wordsIn, type Words } from './words.js';

/** What a role's values are like. A `numbered` IRI ends in digits alone, and a `node` has no name at all. */
export type Sort = 'labelled' | 'name' | 'numbered' | 'node' | 'number' | 'flag' | 'remark';

/** Something that takes part in the events of a kind, or describes them. */
export interface Role extends RoleName {
  readonly path: Path;
  /** What its name and its property's suggest. */
  readonly words: Words;
  readonly sort: Sort;
  /** How many of the events have it. */
  readonly covered: number;
  /** Whether every event has it, and by every way that leads toward it: each attendee has a name, and not just one. */
  readonly isComplete: boolean;
  readonly distinct: number;
  /** Whether it names the rows of another table. */
  readonly isReference: boolean;
  /** A fact of the only events that have it. */
  readonly only?: readonly [property: number, value: number];
}

const MOST_FAR_PATHS = 40;
const MOST_QUANTITIES = 20;
const FEWEST_NUMBERED = 20;
const LONGEST_NAME = 80;

const COUNTS = setOf('count total of amount size');
const CATALOGUING = setOf('identified identifier referred classified');

/** Every property of the events, what lies behind those that are only a way to others, and the tables that theirs joins. */
export function rolesOf(
  survey: Survey,
  family: Family,
  temporal: ReadonlySet<number>,
  dating: ReadonlySet<number>,
): Role[] {
  const { table, nodes, mark } = family;
  const { terms, labels } = survey.dataset;
  const sample = sampleOf(nodes);
  const stepsFrom = (from: readonly number[], isInverse = false): Path =>
    survey.stepsFrom(from, isInverse).filter(({ property }) => !temporal.has(property));
  const measure = (paths: Path[]): Role[] => paths.map((path) => roleOf(survey, path, family));
  const label = labels.properties.find((property) => sample.some((node) => survey.has(node, { property })));
  const steps = table
    ? survey.columnsOf(table).flatMap((property) => (dating.has(property) ? [] : { property }))
    : [...stepsFrom(nodes, true), ...stepsFrom(nodes), ...(label ? [{ property: label }] : [])];
  // A link between two of the events is a field of the one that states it, and has no verb that a subject could do.
  const members = new Set(table ? [] : nodes);
  const isInner = ({ path }: Role): boolean =>
    !table && sample.some((node) => survey.follow(node, path).some((other) => members.has(other)));
  const near = measure(steps.map((step) => [step])).flatMap((role) =>
    !isInner(role) ? role : role.path[0]!.isInverse ? [] : { ...role, verb: undefined, name: role.longName },
  );

  const onward = ({ path, sort, words, distinct, covered }: Role): Path[] => {
    const last = path.at(-1)!;
    const key = keyFor(survey, last.property);
    if (key && path.length === 1) {
      const columns = survey.columnsOf(survey.tableOf(key)!).filter((id) => id !== key && !temporal.has(id));
      return columns.map((property) => [last, { property: key, isInverse: true }, { property }]);
    }
    // A node without a name, or with one event, is only a way to the others that take part.
    const isPassage =
      sort === 'node' ||
      (path.length === 1 && sort !== 'labelled' && distinct > 0.8 * covered && covered > 1);
    const reached = [...new Set(sample.flatMap((node) => survey.follow(node, path).slice(0, 3)))];
    if (
      !(isPassage || mentions(words, PLACES) || words.includes('address')) ||
      reached.some((node) => terms.isLiteral(node))
    )
      return [];
    return [...stepsFrom(reached), ...(last.isInverse ? stepsFrom(reached, true) : [])]
      .filter(
        ({ property }) =>
          path.every((step) => step.property !== property) && !mentions(survey.words(property), CATALOGUING),
      )
      .map((step) => [...path, step]);
  };
  const far = measure(near.flatMap(onward).slice(0, MOST_FAR_PATHS));
  const farther = table
    ? []
    : measure(
        far
          .filter(({ path }) => !path[0]!.isInverse)
          .flatMap(onward)
          .slice(0, MOST_FAR_PATHS),
      );
  const types = new Set(table ? [] : nodes.flatMap((node) => survey.typesOf(node)));
  const isMixed =
    types.size > 1 || (mark?.noun && [...types].some((id) => survey.words(id).join() !== mark.noun!.join()));
  const all = [...near, ...measure(isMixed ? [[{ property: survey.type }]] : []), ...far, ...farther];
  const roles = (table ? all : withoutRepeats(survey, all, sample)).filter(
    ({ covered, sort }) => covered > 0 && sort !== 'node',
  );
  return [...roles, ...quantitiesOf(survey, roles, nodes)];
}

/** SOSA keeps temperatures and wind speeds in one property. Each gets a field, so that it can be averaged by name. */
function quantitiesOf(survey: Survey, roles: readonly Role[], nodes: readonly number[]): Role[] {
  const property = survey.dataset.terms.findIri('http://www.w3.org/ns/sosa/observedProperty');
  const result = roles.find(({ name, sort }) => sort === 'number' && name[0] === 'result');
  const observed = result && property ? [...survey.reach(nodes, [{ property }]).values] : [];
  return (
    observed.length > MOST_QUANTITIES ? [] : observed.filter((id) => survey.dataset.terms.isIri(id))
  ).map((value) => {
    const name = wordsIn(survey.dataset.labels.best(value) ?? localName(survey.iri(value)));
    return { ...result!, name, longName: name, synonyms: [], isComplete: false, only: [property, value] };
  });
}

function roleOf(survey: Survey, path: Path, family: Family): Role {
  const { property } = path.at(-1)!;
  const [own, ...others] = [family, ...family.sequels].map((part) => {
    const first = part === family ? path[0]!.property : twinOf(survey, path[0]!.property, part);
    if (!first) return { values: [], distinct: 0, covered: 0, isComplete: false };
    if (part.table && path.length === 1) {
      const { subjects: covered, objects: distinct } = survey.sizeOf(first);
      return {
        values: [...new Set(survey.someValues(first))],
        distinct,
        covered,
        isComplete: covered === part.nodes.length,
      };
    }
    const { values, ...reach } = survey.reach(part.nodes, path.with(0, { ...path[0]!, property: first }));
    return { ...reach, values: sampleOf([...values]), distinct: values.size };
  });
  const { values, covered, distinct } = own!;
  const isReference = path.length === 1 && keyFor(survey, property) !== undefined;
  const said = survey.words(property);
  // The sheet that a row came from takes no part in its event.
  const isNumbering =
    path.length === 1 && !isReference && distinct === covered && numbersRows(survey, family, said, values);
  const sort =
    family.table && said.join() === 'sheet'
      ? 'remark'
      : sortOf(survey, values, isNumbering ? [...said, 'id'] : said, isReference);
  const plain = roleName(survey, path, values, sort === 'number');
  const named = isNumbering ? { ...plain, name: [...plain.name, 'id'] } : plain;
  const words = [...new Set([...(path.at(-1)!.isInverse ? [] : said), ...inFull(named.name)])];
  const isComplete = [own!, ...others].every((each) => each.isComplete);
  return { ...named, path, words, sort, covered, distinct, isComplete, isReference };
}

/** A column "Frame" of F0001, F0002 and so on, or "Ticket" in a table of tickets, numbers the rows. */
function numbersRows(
  survey: Survey,
  { table, nodes, noun }: Family,
  words: Words,
  values: readonly number[],
): boolean {
  if (!table || nodes.length < FEWEST_NUMBERED || [IDENTIFIERS, AGENTS].some((cues) => mentions(words, cues)))
    return false;
  const pattern = singular(noun).at(-1) === words.join() ? /^[a-z]{0,6}-?\d{3,}$/i : /^[a-z]{1,6}-?\d{3,}$/i;
  return values.every((id) => pattern.test(survey.dataset.terms.text(id)));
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
    // "Passengers" counts them.
    const isCode =
      singular(last).join() === last.join() &&
      [IDENTIFIERS, AGENTS, THINGS, PLACES, DESTINATIONS, CATEGORIES].some((cues) => mentions(last, cues));
    const isWhole = values.every((id) => !/[.e]/i.test(terms.text(id)) || !hasNumericType(terms.term(id)));
    return isWhole &&
      (isReference ||
        (isCode && !mentions(words, COUNTS) && !/^(?:n|num|number)$/.test(words.length > 1 ? words[0]! : '')))
      ? 'name'
      : 'number';
  }
  // No one asks for a duration by name, but a code may look like one.
  if (mostly((id) => isDuration(survey, id)) && !mentions(words, IDENTIFIERS)) return 'remark';
  if (values.length <= 2 && mostly((id) => /^(?:true|false|yes|no|y|n)$/i.test(terms.text(id))))
    return 'flag';
  return mentions(words, REMARKS) || mostly((id) => terms.text(id).length > LONGEST_NAME) ? 'remark' : 'name';
}

/** The column of another table whose rows this one names. Codes overlap by chance, so the names must agree too. */
function keyFor(survey: Survey, column: number): number | undefined {
  const [table, words] = [survey.tableOf(column), survey.words(column)];
  if (!table) return undefined;
  const stem = (name: Words): string => singular(without(inFull(name), IDENTIFIERS, NAMES)).join();
  return survey.properties.find((key) => {
    const other = survey.tableOf(key);
    if (!other || other === table || stem(words) === '') return false;
    if ((stem(survey.words(key)) || stem(columnWords(other))) !== stem(words)) return false;
    const { triples, objects } = survey.sizeOf(key);
    const isFirst = survey.columnsOf(other)[0] === key || stem(columnWords(other)) === stem(words);
    const isKnown = (value: number): boolean => survey.has(value, { property: key, isInverse: true });
    if (!isFirst || triples !== objects || areNamedAlike(other, table)) return false;
    return shareOf([...new Set(survey.someValues(column))], isKnown) >= 0.5;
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
    const isNew = !seen.has(key) || (isStated(role) && role.path.length === 1 && !role.verb);
    seen.add(key);
    return isNew;
  });
  return roles.filter((role) => kept.includes(role));
}
