import type * as RdfJs from '@rdfjs/types';
import { blankNode, iri, literal, taggedLiteral, type Term } from './term.js';

export function fromRdfJs(term: RdfJs.Term): Term {
  switch (term.termType) {
    case 'NamedNode':
      return iri(term.value);
    case 'BlankNode':
      return blankNode(term.value);
    case 'Literal':
      if (!term.language) return literal(term.value, term.datatype.value);
      return taggedLiteral(term.value, `${term.language}--${term.direction ?? ''}`);
    case 'Quad': {
      const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(fromRdfJs);
      return { type: 'triple', value: { subject: subject!, predicate: predicate!, object: object! } };
    }
    default:
      throw new TypeError(`A ${term.termType} is not a term of RDF data`);
  }
}

export function toRdfJs(term: Term, factory: RdfJs.DataFactory): RdfJs.Quad_Object {
  switch (term.type) {
    case 'uri':
      return factory.namedNode(term.value);
    case 'bnode':
      return factory.blankNode(term.value);
    case 'literal': {
      const { value, datatype, 'xml:lang': language, 'its:dir': direction } = term;
      if (language && direction) return factory.literal(value, { language, direction: direction as 'ltr' });
      return factory.literal(value, datatype ? factory.namedNode(datatype) : language);
    }
    case 'triple':
      return factory.quad(
        toRdfJs(term.value.subject, factory) as RdfJs.Quad_Subject,
        toRdfJs(term.value.predicate, factory) as RdfJs.Quad_Predicate,
        toRdfJs(term.value.object, factory),
      );
  }
}
