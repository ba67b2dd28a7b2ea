import type * as RdfJs from '@rdfjs/types';
import type { Diagnostics } from '../language/diagnostic.js';
import { escapeIri } from '../rdf/term.js';
import { XSD } from '../rdf/vocabulary.js';
import type { Dictionary } from '../store/dictionary.js';
import type { TripleList } from '../store/triple-list.js';
import type { FileScope } from './file-scope.js';

const XSD_STRING = `${XSD}string`;

/** Where a reader puts one file's triples. */
export class Sink {
  private lastSubject: RdfJs.Term | undefined;
  private lastSubjectId = 0;

  constructor(
    readonly file: string,
    readonly scope: FileScope,
    readonly terms: Dictionary,
    readonly triples: TripleList,
    readonly warnings: Diagnostics,
  ) {}

  /** Graph names are dropped: patterns match the union of all graphs. */
  addQuad({ subject, predicate, object }: RdfJs.BaseQuad): void {
    const isSame =
      subject.termType === this.lastSubject?.termType &&
      subject.termType !== 'Quad' &&
      subject.value === this.lastSubject.value;
    if (subject !== this.lastSubject && !isSame) this.lastSubjectId = this.idOf(subject);
    this.lastSubject = subject;
    this.triples.add(this.lastSubjectId, this.idOf(predicate), this.idOf(object));
  }

  private idOf(term: RdfJs.Term): number {
    switch (term.termType) {
      case 'NamedNode':
        return this.terms.addIri(term.value);
      case 'BlankNode':
        return this.terms.addBlankNode(term.value);
      case 'Literal': {
        const { language } = term;
        if (language) {
          const tag = term.direction ? `@${language}--${term.direction}` : `@${language}`;
          return this.terms.addLiteral(term.value, tag.toLowerCase());
        }
        const datatype = term.datatype.value;
        return this.terms.addLiteral(term.value, datatype === XSD_STRING ? '' : datatype);
      }
      case 'Quad':
        return this.terms.addTriple(
          this.idOf(term.subject),
          this.idOf(term.predicate),
          this.idOf(term.object),
        );
      default:
        throw new TypeError(`A ${term.termType} is not a term of RDF data`);
    }
  }

  /** An IRI that has a space or the like, mended with a warning. */
  mendIri(value: string): string {
    const mended = escapeIri(value);
    if (mended !== value) {
      const message = 'Some IRIs contain a space or another character that IRIs forbid.';
      const hint = 'They are read percent-encoded, with %20 for a space.';
      this.warnings.add({ code: 'mended-iri', message, file: this.file, hint });
    }
    return mended;
  }
}

/** Reads a file's text into a sink. Throws a SyntaxFault where it cannot. */
export type Reader = (text: AsyncIterable<string>, sink: Sink) => Promise<void>;
