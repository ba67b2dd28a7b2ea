import type * as RdfJs from '@rdfjs/types';
import { DataFactory } from 'n3';
import { RdfXmlParser, type IActiveTag } from 'rdfxml-streaming-parser';
import type { SaxesTagNS } from 'saxes';
import { RDF } from '../../../core/index.js';
import type { Sink } from '../sink.js';

/** RDF/XML still allows these without a prefix. */
const UNPREFIXED = new Set(['about', 'ID', 'resource', 'parseType', 'type']);
const PARSE_TYPES = new Set(['Resource', 'Collection', 'Literal', 'Triple']);

const ROOT: SaxesTagNS = {
  name: 'rdf:RDF',
  prefix: 'rdf',
  local: 'RDF',
  uri: RDF,
  attributes: {},
  ns: {},
  isSelfClosing: false,
};

export const isRdfRoot = ({ uri, local }: SaxesTagNS): boolean => uri === RDF && local === 'RDF';

/**
 * Turns XML's events into triples. The library's own XML reader is left unused, since it keeps
 * only the last piece of a text, expands entities once, and passes a file that is cut short.
 */
export class RdfXmlElements extends RdfXmlParser {
  /** The open elements. Those within an XML literal repeat the property that holds it. */
  private readonly elements: IActiveTag[] = [];
  private pieces = '';

  constructor(
    private readonly sink: Sink,
    private readonly line: () => number,
  ) {
    super({ baseIRI: sink.scope.base, dataFactory: sink.factory(DataFactory), validateUri: false });
  }

  override push(quad: RdfJs.Quad): boolean {
    this.sink.addQuad(quad);
    return true;
  }

  openElement(tag: SaxesTagNS): void {
    const parent = this.elements.at(-1);
    // The library passes over the attributes of a root that is itself a node.
    if (!parent && !isRdfRoot(tag)) this.onTag(ROOT);
    this.endText(false);
    if (parent?.childrenStringTags) this.elements.push(parent);
    else this.mendAttributes(tag);
    this.onTag(tag);
  }

  addText(piece: string): void {
    this.pieces += piece;
  }

  closeElement(): void {
    this.endText(true);
    this.elements.pop();
    this.onCloseTag();
  }

  protected override onTagResource(
    tag: SaxesTagNS,
    own: IActiveTag,
    parent: IActiveTag,
    isRoot: boolean,
  ): void {
    this.elements.push(own);
    super.onTagResource(tag, own, parent, isRoot);
  }

  protected override onTagProperty(tag: SaxesTagNS, own: IActiveTag, parent: IActiveTag): void {
    this.elements.push(own);
    const base = tag.attributes['xml:base'];
    if (base) own.baseIRI = this.valueToUri(base.value, own).value;
    super.onTagProperty(tag, own, parent);
  }

  private endText(isAtClose: boolean): void {
    const [text, element] = [this.pieces, this.elements.at(-1)];
    this.pieces = '';
    if (element?.childrenStringTags || (isAtClose && element?.predicate && !element.hadChildren))
      this.onText(text);
    else if (text.trim() !== '') this.sink.drop('text', text.trim(), this.line());
  }

  private mendAttributes({ attributes }: SaxesTagNS): void {
    for (const attribute of Object.values(attributes)) {
      if (attribute.uri === '' && UNPREFIXED.has(attribute.local)) attribute.uri = RDF;
      if (attribute.uri === '') this.sink.drop('attribute', attribute.name, this.line());
      if (attribute.uri === RDF && attribute.local === 'parseType' && !PARSE_TYPES.has(attribute.value))
        attribute.value = 'Literal';
    }
  }
}
