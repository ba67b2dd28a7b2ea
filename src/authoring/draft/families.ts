import { localName, TABLE } from '../../core/index.js';
import { kindsOf, nodesWith, type Kind, type Mark } from './kinds.js';
import type { Survey } from './survey.js';
import { areNamedAlike, tableNoun } from './table-names.js';
import { boundsOf, propertiesOf, type TimeSource } from './time-sources.js';
import { isClaim, WIKIBASE } from './wikibase.js';
import type { Words } from './words.js';

/** The rows of a table, or the nodes of a kind, dated or not, with all the ways in which they are dated. */
export interface Family {
  /** How many more the data itself withdraws. */
  readonly withdrawn?: number;
  readonly nodes: readonly number[];
  readonly timeSources: readonly TimeSource[];
  readonly noun: Words;
  readonly table?: string;
  readonly mark?: Mark;
  /** Without a mark, each node has one of these properties. */
  readonly anchors: readonly number[];
  readonly unlike: readonly Mark[];
  /** Further files of the same table: visits_2024.csv, after visits_2023.csv. */
  readonly sequels: readonly Family[];
}

export const isOfStatements = (survey: Survey, { mark }: Family): boolean =>
  mark !== undefined && isClaim(survey.iri(mark.property));

/** The column of the same name in another table, or 0. */
export function twinOf(survey: Survey, column: number, { table }: Family): number {
  const twin = survey.dataset.terms.findIri(`${TABLE}${table}#${localName(survey.iri(column))}`);
  return twin && survey.sizeOf(twin).triples > 0 ? twin : 0;
}

export function familiesOf(
  survey: Survey,
  timeSources: readonly TimeSource[],
  temporal: ReadonlySet<number>,
): Family[] {
  const tableOf = (source: TimeSource): string | undefined =>
    propertiesOf(source).map((id) => survey.tableOf(id))[0];
  const tables = [...new Set(survey.properties.flatMap((id) => survey.tableOf(id) ?? []))].map((table) =>
    tableFamily(
      survey,
      table,
      timeSources.filter((source) => tableOf(source) === table),
    ),
  );
  const kinds = timeSources
    .filter((source) => !tableOf(source) && source.events.length > 0)
    .flatMap((source) => kindsOf(survey, source, temporal));
  return [...withSequels(survey, tables), ...graphFamilies(survey, kinds)];
}

function tableFamily(survey: Survey, table: string, timeSources: readonly TimeSource[]): Family {
  const { graph, terms } = survey.dataset;
  const [nodes, isSeen] = [[] as number[], new Uint8Array(terms.end)];
  const anchors = survey
    .columnsOf(table)
    .sort((a, b) => survey.sizeOf(b).subjects - survey.sizeOf(a).subjects)
    .filter((column) => {
      const before = nodes.length;
      graph.match(0, column, 0, (row) => {
        if (!isSeen[row]) nodes.push(row);
        isSeen[row] = 1;
        return false;
      });
      return nodes.length > before;
    });
  return { nodes, timeSources, noun: tableNoun(survey, table), table, anchors, unlike: [], sequels: [] };
}

/** A column that is empty throughout leaves no trace, so a sequel may lack some. */
function withSequels(survey: Survey, tables: readonly Family[]): Family[] {
  const columnsOf = ({ table }: Family): number[] => survey.columnsOf(table!);
  const timesOf = ({ timeSources }: Family): string =>
    timeSources
      .flatMap(propertiesOf)
      .map((id) => localName(survey.iri(id)))
      .sort()
      .join();
  const leads: Family[] = [];
  for (const table of tables.toSorted((a, b) => columnsOf(b).length - columnsOf(a).length)) {
    const index = leads.findIndex(
      (lead) =>
        areNamedAlike(lead.table!, table.table!) &&
        timesOf(lead) === timesOf(table) &&
        columnsOf(table).every((column) => twinOf(survey, column, lead)),
    );
    if (index < 0) leads.push(table);
    else leads[index] = { ...leads[index]!, sequels: [...leads[index]!.sequels, table] };
  }
  return leads;
}

function graphFamilies(survey: Survey, kinds: readonly Kind[]): Family[] {
  const [rank, deprecated] = ['rank', 'DeprecatedRank'].map((name) =>
    survey.dataset.terms.findIri(WIKIBASE + name),
  );
  const families: (Family & { timeSources: TimeSource[]; members: Set<number> })[] = [];
  for (const kind of kinds.toSorted(
    (a, b) => Number(!a.mark) - Number(!b.mark) || b.events.length - a.events.length,
  )) {
    const { mark, events, noun, timeSource } = kind;
    const source = { ...timeSource, events };
    const family = families.find((each) =>
      mark
        ? JSON.stringify(mark) === JSON.stringify(each.mark)
        : events.every((node) => each.members.has(node)),
    );
    if (family) {
      family.timeSources.push(source);
      continue;
    }
    const isRanked = rank && deprecated && mark && isClaim(survey.iri(mark.property));
    const unlike = [...kind.unlike, ...(isRanked ? [{ property: rank, values: [deprecated] }] : [])];
    const others = new Set(unlike.flatMap((each) => nodesWith(survey, each)));
    const nodes = mark ? nodesWith(survey, mark).filter((node) => !others.has(node)) : events;
    const anchors = source.link
      ? [source.link]
      : [...source.extents.flatMap(boundsOf), ...source.descriptions];
    if (nodes.length > 0)
      families.push({
        nodes,
        members: new Set(nodes),
        withdrawn: isRanked
          ? nodesWith(survey, mark).filter((node) => survey.values(node, rank).includes(deprecated)).length
          : 0,
        timeSources: [source],
        noun,
        mark,
        anchors,
        unlike,
        sequels: [],
      });
  }
  return families;
}
