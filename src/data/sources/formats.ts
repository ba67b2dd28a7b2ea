import type { Prefixes } from '../../core/index.js';
import type { ListedFile } from './folder.js';
import type { Reader } from './sink.js';
import { tableNamespace, tablePrefix } from './tables/table-names.js';
import type { TurtleFormat } from './turtle-parser.js';

interface Format {
  readonly extensions: readonly string[];
  readonly mediaTypes: readonly string[];
  /** A parser is loaded only if a file needs it. */
  readonly reader: () => Promise<Reader>;
  readonly isTable?: boolean;
  readonly isBinary?: boolean;
  /** Whether programs write all of such a file on one line. */
  readonly hasLongLines?: boolean;
}

const turtle = (format: TurtleFormat, extension: string, ...mediaTypes: string[]): Format => ({
  extensions: [extension],
  mediaTypes,
  reader: async () => (await import('./read-turtle.js')).turtleReader(format),
});
const csv = async (): Promise<Reader> => (await import('./tables/read-csv.js')).readCsv;

/** In order of preference, for asking a server. */
export const FORMATS: readonly Format[] = [
  turtle('Turtle', '.ttl', 'text/turtle', 'application/x-turtle'),
  turtle('N-Triples', '.nt', 'application/n-triples'),
  turtle('TriG', '.trig', 'application/trig'),
  turtle('N-Quads', '.nq', 'application/n-quads'),
  {
    extensions: ['.rdf', '.owl', '.xml'],
    mediaTypes: ['application/rdf+xml'],
    hasLongLines: true,
    reader: async () => (await import('./read-rdf-xml.js')).readRdfXml,
  },
  {
    extensions: ['.jsonld'],
    mediaTypes: ['application/ld+json'],
    hasLongLines: true,
    reader: async () => (await import('./read-json-ld.js')).readJsonLd,
  },
  turtle('N3', '.n3', 'text/n3'),
  { extensions: ['.csv'], mediaTypes: ['text/csv'], isTable: true, reader: csv },
  { extensions: ['.tsv'], mediaTypes: ['text/tab-separated-values'], isTable: true, reader: csv },
  {
    extensions: ['.xlsx'],
    mediaTypes: ['application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
    isTable: true,
    isBinary: true,
    reader: async () => (await import('./tables/read-xlsx.js')).readXlsx,
  },
];

export const EXTENSIONS: readonly string[] = FORMATS.flatMap(({ extensions }) => extensions);

/** By what its server said, and else by its extension. */
export function formatOf({ name, mediaType }: Pick<ListedFile, 'name' | 'mediaType'>): Format | undefined {
  const extension =
    /(\.[^./]+?)(?:\.gz)?$/.exec(name.toLowerCase().replace(/^(https?:[^?#]*).*/, '$1'))?.[1] ?? '';
  return (
    FORMATS.find(({ mediaTypes }) => mediaTypes.includes(mediaType ?? '')) ??
    FORMATS.find(({ extensions }) => extensions.includes(extension))
  );
}

export function tablePrefixes(files: readonly ListedFile[]): Prefixes {
  const tables = files.filter((file) => formatOf(file)?.isTable);
  return new Map(tables.map(({ name }) => [tablePrefix(name), tableNamespace(name)]));
}
