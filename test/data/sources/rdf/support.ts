import { openProject } from '../../../../src/index.js';
import { errorsOf, folderWith } from '../../../support/projects.js';

const short = (iri) => iri.replace(/^urn:e:|^http:\/\/www\.w3\.org\/.*#/, '');

function shown({ type, value, datatype, 'xml:lang': language }) {
  if (type !== 'literal') return type === 'bnode' ? '_' : type === 'uri' ? short(value) : '<<triple>>';
  return `"${value}"${language ? `@${language}` : datatype ? `^^${short(datatype)}` : ''}`;
}

/** A project's triples as sorted lines, without the namespaces urn:e: and W3C's, and its warnings. */
export async function triplesIn(root) {
  const project = await openProject(root);
  const { results, warnings } = await project.query('(?subject ?event ?object)');
  const triples = results[0].rows.flatMap(({ subject, events, objects }) =>
    events.map((property) => [subject, property, objects[0]].map(shown).join(' ')),
  );
  return { triples: triples.sort(), warnings: warnings.filter(({ file }) => file?.startsWith('data/')) };
}

const filesOf = (name, content, settings) => ({
  [`data/${name}`]: content,
  'lori.yaml': { reasoning: 'none', ...settings },
});

export const read = (name, content, settings?) => triplesIn(folderWith(filesOf(name, content, settings)));

export const refusal = async (name, content, settings?) =>
  (await errorsOf(openProject(folderWith(filesOf(name, content, settings)))))[0];

export const NAMESPACES = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:"';
export const xml = (body) => `<rdf:RDF ${NAMESPACES}>\n${body}\n</rdf:RDF>\n`;
export const about = (body) => xml(`<rdf:Description rdf:about="urn:e:a">${body}</rdf:Description>`);
