import { Diagnostics, Dictionary, type Diagnostic, type TextTableState } from '../../core/index.js';
import {
  fingerprintOf,
  formatOf,
  mayHaveRevocations,
  nameIndexOf,
  restoreNameIndex,
  TableGraph,
  TripleIndex,
  unionOf,
  type Graph,
  type TableState,
  type ColumnFacts,
  type Ending,
  type Fingerprint,
  type NameIndexState,
  type TripleIndexState,
} from '../../data/index.js';
import type { Progress } from '../../data/sources/load-files.js';
import type { Pipe } from '../../data/sources/pipes/merge-sources.js';
import { contextsOf } from '../files/contexts.js';
import type { ProjectFiles } from '../files/parse-project.js';
import type { Snapshots } from './cache.js';
import { missingImports } from './missing-imports.js';
import { bytesAfter, roomFor, sharedBytes, type Tail } from './tails.js';

/** The project's triples as they were read, indexed. */
export interface ReadData {
  readonly terms: Dictionary;
  readonly graph: Graph;
  readonly index: TripleIndex;
  /** Where sources are merged, the index has the tables' triples too. */
  readonly tables: TableGraph;
  readonly fingerprints: readonly Fingerprint[];
  readonly columns: readonly ColumnFacts[];
  readonly warnings: readonly Diagnostic[];
  readonly endings: readonly Ending[];
  /** What the files have beyond all this. */
  readonly tails?: readonly Tail[];
  /** Present if a source revokes anything. */
  readonly pipe?: Pipe;
  /** All that it depends on. */
  readonly key: unknown;
}

interface Snapshot extends Pick<ReadData, 'fingerprints' | 'columns' | 'warnings' | 'endings' | 'pipe'> {
  readonly terms: TextTableState;
  readonly names: NameIndexState;
  readonly index: TripleIndexState;
  readonly tables: readonly TableState[];
}

/** By a file's stamp, what it held when it had that stamp. */
type Stamps = ReadonlyMap<string, Fingerprint>;

/** From the snapshot if the files hold what they held when it was made, perhaps with tails, and else from the files. */
export async function readData(
  files: ProjectFiles,
  cache?: Snapshots,
  onProgress?: (progress: Progress) => void,
  mayHaveTails = true,
): Promise<ReadData> {
  if (cache?.isPinned) return restored((await cache.read<Snapshot>('data', null))!, null);
  const stamps = (await cache?.read<{ stamps: Stamps }>('stamps', null))?.stamps;
  const data =
    (cache && mayHaveTails ? await fromSnapshot(files, cache, stamps) : undefined) ??
    (await fromFiles(files, cache, onProgress));
  const byName = new Map(data.fingerprints.map((fingerprint) => [fingerprint.file, fingerprint]));
  const settled = files.data.flatMap(({ name, stamp, bytes }) =>
    stamp && byName.get(name)?.bytes === bytes ? [[stamp, byName.get(name)!] as const] : [],
  );
  if (settled.some(([stamp]) => !stamps?.has(stamp)))
    await cache?.write('stamps', null, { stamps: new Map(settled) });
  return data;
}

function keyOf(
  { data, settings, rules }: ProjectFiles,
  fingerprints: readonly (Fingerprint | undefined)[],
): unknown {
  return [
    data.map(({ name, mediaType, base }) => [name, mediaType, base]),
    fingerprints,
    contextsOf(data),
    settings.text,
    settings.isLenient,
    rules.map(({ facts }) => facts),
  ];
}

async function fromSnapshot(
  files: ProjectFiles,
  cache: Snapshots,
  stamps: Stamps | undefined,
): Promise<ReadData | undefined> {
  if (!(await cache.has('data'))) return undefined;
  const fingerprints: (Fingerprint | undefined)[] = [];
  const loaded = (await cache.read<{ fingerprints: Fingerprint[] }>('sources', null))?.fingerprints ?? [];
  const tails: Tail[] = [];
  let room = roomFor(loaded);
  for (const file of files.data.filter(formatOf)) {
    const earlier = formatOf(file)!.isAppendable && loaded.find((each) => each.file === file.name);
    const hasGrown = earlier && earlier.bytes < file.bytes + (file.tail?.length ?? 0);
    const rest = hasGrown && (await bytesAfter(file, earlier, room));
    if (rest) {
      tails.push({ file: file.name, bytes: sharedBytes([rest]), stamp: file.stamp });
      room -= rest.length;
    }
    fingerprints.push(rest ? earlier : (stamps?.get(file.stamp ?? '') ?? (await fingerprintOf(file))));
  }
  const key = keyOf(files, fingerprints);
  const snapshot = await cache.read<Snapshot>('data', key);
  return snapshot && { ...restored(snapshot, key), tails };
}

function restored(snapshot: Snapshot, key: unknown): ReadData {
  const terms = new Dictionary(undefined, snapshot.terms);
  restoreNameIndex(terms, snapshot.names);
  const [index, tables] = [new TripleIndex(snapshot.index), new TableGraph(snapshot.tables, terms)];
  return { ...snapshot, terms, index, tables, graph: snapshot.pipe ? index : unionOf(index, tables), key };
}

async function fromFiles(
  files: ProjectFiles,
  cache?: Snapshots,
  onProgress?: (progress: Progress) => void,
): Promise<ReadData> {
  const { arrange, loadFiles } = await import('../../data/sources/load-files.js');
  const { settings } = files;
  const loaded = await loadFiles(files.data, settings, onProgress);
  const { terms, triples: all, ends, fingerprints, columns, endings, warnings: found } = loaded;
  for (const { subject, predicate, object } of files.rules.flatMap(({ facts }) => facts)) {
    all.add(terms.add(subject), terms.add(predicate), terms.add(object));
  }
  const tables = arrange(loaded);
  const warnings = new Diagnostics();
  warnings.add(...found);
  // Facts in rules/ outrank every source.
  const levels = [
    ...files.data.map(({ name, level }) => ({ name, level })),
    { name: 'rules/', level: Infinity },
  ];
  const sources = { files: levels, ends: [...ends, all.length], isCautious: settings.isCautious };
  const [triples, pipe] = mayHaveRevocations(terms)
    ? await (
        await import('../../data/sources/pipes/merge-sources.js')
      ).mergeSources(terms, all, tables, sources, settings.limits.canonicalSteps, warnings)
    : [all];
  if (!pipe) tables.addTriples(triples, false);
  const index = TripleIndex.of(triples);
  const graph = pipe ? index : unionOf(index, tables);
  warnings.add(...missingImports(terms, graph, files.data));
  const data = {
    terms,
    graph,
    index,
    tables,
    fingerprints,
    columns,
    endings,
    pipe,
    warnings: warnings.all,
    key: keyOf(files, fingerprints),
  };
  await cache?.write('data', data.key, snapshotOf(data));
  await cache?.write('sources', null, { fingerprints });
  return data;
}

function snapshotOf({
  terms,
  index,
  tables,
  fingerprints,
  columns,
  endings,
  warnings,
  pipe,
}: ReadData): Snapshot {
  return {
    terms: terms.state,
    names: nameIndexOf(terms).state,
    index: index.state,
    tables: tables.states,
    fingerprints,
    columns,
    endings,
    warnings,
    pipe,
  };
}
