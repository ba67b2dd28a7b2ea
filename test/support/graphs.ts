import { Parser } from 'n3';
import { Diagnostics } from '../../src/core/diagnostics/diagnostic.js';
import { exportProject } from '../../src/authoring/export.js';
import { engineOf } from './projects.js';

const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** An RDF/JS term as N-Triples writes it. */
export function spell(term) {
  if (term.termType === 'NamedNode') return `<${term.value}>`;
  if (term.termType === 'Quad')
    return `<<( ${[term.subject, term.predicate, term.object].map(spell).join(' ')} )>>`;
  if (term.termType !== 'Literal') return `_:${term.value}`;
  const type = term.language
    ? `@${term.language.toLowerCase()}`
    : term.datatype.value === `${XSD}string`
      ? ''
      : `^^<${term.datatype.value}>`;
  return JSON.stringify(term.value) + type;
}

export const triplesIn = (text, options) =>
  new Parser(options)
    .parse(text)
    .map(({ subject, predicate, object }) => [subject, predicate, object].map(spell));

/** What `lori export` prints for a project of these files, and its contradictions. */
export async function exported(files, options = { inferred: true }) {
  const project = await engineOf(files);
  let text = '';
  for await (const piece of exportProject(project, { format: 'ntriples', ...options }, new Diagnostics()))
    text += piece;
  return { text, triples: triplesIn(text), contradictions: (await project.data()).contradictions };
}

/** Every way to match the patterns, whose blank nodes and ?names are variables. */
export function* matches([pattern, ...rest], triples, bindings = {}) {
  if (!pattern) return yield bindings;
  for (const triple of triples) {
    const next = { ...bindings };
    const fits = pattern.every(
      (term, at) => (/^(?:\?|_:)/.test(term) ? (next[term] ??= triple[at]) : term) === triple[at],
    );
    if (fits) yield* matches(rest, triples, next);
  }
}
