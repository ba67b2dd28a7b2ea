import type { Prefixes } from '../rdf/vocabulary.js';
import type { TurtleFormat } from './read-turtle.js';
import type { Reader } from './sink.js';
import { tableNamespace, tablePrefix } from './table-names.js';
import type { TextFile } from './text-file.js';

interface Format {
  /** A parser is loaded only if a file needs it. */
  readonly reader: () => Promise<Reader>;
  readonly isTable?: boolean;
}

const turtle = (format: TurtleFormat): Format => ({
  reader: async () => (await import('./read-turtle.js')).turtleReader(format),
});
const rdfXml: Format = { reader: async () => (await import('./read-rdf-xml.js')).readRdfXml };

const FORMATS = new Map<string, Format>([
  ['.ttl', turtle('Turtle')],
  ['.trig', turtle('TriG')],
  ['.nt', turtle('N-Triples')],
  ['.nq', turtle('N-Quads')],
  ['.rdf', rdfXml],
  ['.owl', rdfXml],
  ['.xml', rdfXml],
  ['.csv', { reader: async () => (await import('./read-csv.js')).readCsv, isTable: true }],
]);

export const EXTENSIONS: readonly string[] = [...FORMATS.keys()];

export const formatOf = (name: string): Format | undefined =>
  FORMATS.get(/(\.[^./]+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '');

export function tablePrefixes(files: readonly TextFile[]): Prefixes {
  const tables = files.filter(({ name }) => formatOf(name)?.isTable);
  return new Map(tables.map(({ name }) => [tablePrefix(name), tableNamespace(name)]));
}
