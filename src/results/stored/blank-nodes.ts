import { blankNode, counted, diagnostic, type Diagnostic, type Place } from '../../core/index.js';
import { FileScope, formatOf, isRowLabel, type Fingerprint, type TableGraph } from '../../data/index.js';
import {
  blankNodesIn,
  fieldKey,
  isLastingEndpointNode,
  type ColumnKey,
  type Table,
} from '../../plan/index.js';
import type { Result } from '../result.js';

// A table's row is known by its content. Any other blank node is known by its position in its file, so an
// edit can give its label to another node. Release 0.2 knew rows by their position too.

/** The data as it is now. */
export interface CurrentData {
  /** Whether the file still begins with what it held. */
  readonly isCurrent: (source: Fingerprint) => Promise<boolean>;
  rows(): Promise<TableGraph>;
}

const scopeOf = ({ file }: Fingerprint): string => new FileScope(file).prefix;

const NODES: readonly ColumnKey[] = ['subject', 'objects', 'events'];

function filesWith(labels: Iterable<string>, sources: readonly Fingerprint[]): Fingerprint[] {
  const unseen = new Map(sources.map((source) => [source, scopeOf(source)]));
  for (const label of labels) {
    for (const [source, scope] of unseen) if (label.startsWith(scope)) unseen.delete(source);
    if (unseen.size === 0) break;
  }
  return sources.filter((source) => !unseen.has(source));
}

/** The position that a label gives a node in a file, or 0. */
const numberIn = (scope: string, label: string): number =>
  label.startsWith(scope) ? Number(/^-(\d+)$/.exec(label.slice(scope.length))?.[1] ?? 0) : 0;

/** The result, with only the files whose blank nodes it holds. */
export function withRelevantSources<T extends Result>(result: T): T {
  const { table, fields, sources } = result;
  return { ...result, sources: filesWith(blankNodesIn(table, [...NODES, ...fields.map(fieldKey)]), sources) };
}

/** One of the labels that a table has from a file. They are all of one kind. */
const sampleOf = (table: Table, scope: string): string =>
  blankNodesIn(table, NODES).find((label) => label.startsWith(scope)) ?? '';

/** The tables whose rows a stored result knows by their position. */
export const numberedSources = ({ table, sources }: Result): Fingerprint[] =>
  sources.filter(
    (source) =>
      formatOf({ name: source.file })?.isTable &&
      numberIn(scopeOf(source), sampleOf(table, scopeOf(source))) > 0,
  );

/** Tables that are to be combined, with one label for a row that some know by position and some by content. */
export async function withSameRowLabels(
  tables: readonly Table[],
  numbered: readonly Fingerprint[],
  data: CurrentData,
): Promise<readonly Table[]> {
  for (const source of numbered) {
    const scope = scopeOf(source);
    const isByContent = tables.map((table) => isRowLabel(sampleOf(table, scope), scope));
    const isAnyEdited = async (): Promise<boolean> =>
      (await Promise.all(numbered.filter(({ file }) => file === source.file).map(data.isCurrent))).includes(
        false,
      );
    if (!isByContent.includes(true) || (await isAnyEdited())) continue;
    const rows = await data.rows();
    tables = tables.map((table, index) => (isByContent[index] ? table : relabelled(table, scope, rows)));
  }
  return tables;
}

function relabelled(table: Table, scope: string, rows: TableGraph): Table {
  const { terms } = table;
  return table.mapTerms((id) => {
    const row =
      terms.dictionary.isBlankNode(id) && rows.numbered(scope, numberIn(scope, terms.dictionary.text(id)));
    if (!row) return id;
    const own = terms.add(blankNode(rows.label(row)));
    terms.giveLabel(own, terms.label(id));
    return own;
  });
}

/** Rows are paired by subject and object, and an event never follows itself. A stale label would spoil both. */
export async function staleNodeWarnings(result: Result, data: CurrentData, at: Place): Promise<Diagnostic[]> {
  const { name, table, sources } = result;
  const paired = [...blankNodesIn(table, ['subject', 'objects'])];
  const numbered = numberedSources(result);
  const warnings: Diagnostic[] = [];
  const warn = (message: string, more = ''): unknown =>
    warnings.push(diagnostic('stale-result', message, at, `Run the script of ${name} again.${more}`));
  for (const source of sources) {
    const [{ file }, scope] = [source, scopeOf(source)];
    if (
      /\.jsonld(?:\.gz)?$/i.test(file) &&
      blankNodesIn(table, NODES).some((label) => numberIn(scope, label) > 0)
    )
      warn(
        `${name} holds nodes without "@id" of ${file}, which this version of LORI labels anew. New rows have them under other labels.`,
      );
    const isByContent = isRowLabel(sampleOf(table, scope), scope);
    const isAtStake =
      isByContent || numbered.includes(source) || paired.some((label) => label.startsWith(scope));
    if (!isAtStake || (await data.isCurrent(source))) continue;
    const lost = isByContent ? await lostRows(table, scope, data) : 0;
    if (!isByContent)
      warn(`${name} holds blank nodes of ${file}, which has been edited since. They may now pair wrongly.`);
    else if (lost > 0)
      warn(
        `${name} holds ${counted(lost, 'row')} that ${file} no longer has. A row that was corrected counts as another.`,
        " The table's setting key lets a row stay itself.",
      );
  }
  if (paired.some((label) => isLastingEndpointNode(`_${label}`)))
    warn(
      `${name} holds blank nodes of an endpoint. They may pair wrongly if its data has been loaded again since.`,
    );
  return warnings;
}

async function lostRows(table: Table, scope: string, data: CurrentData): Promise<number> {
  // Stored results can be combined even while the data is broken.
  const rows = await data.rows().catch(() => undefined);
  return new Set(blankNodesIn(table, NODES).filter((label) => isRowLabel(label, scope) && !rows?.find(label)))
    .size;
}
