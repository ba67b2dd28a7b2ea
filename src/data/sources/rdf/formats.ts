import type { Format } from '../format.js';
import type { TurtleFormat } from './turtle-parser.js';

const turtle = (format: TurtleFormat, extension: string, ...mediaTypes: string[]): Format => ({
  extensions: [extension],
  mediaTypes,
  reader: async () => (await import('./read-turtle.js')).turtleReader(format),
});

/** In order of preference, for asking a server. */
export const RDF_FORMATS: readonly Format[] = [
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
];
