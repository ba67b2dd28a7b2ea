import { isAbsoluteIri, RDF, XSD } from '../../../core/index.js';
import { isObject } from '../parse-json.js';
import type { Sink } from '../sink.js';

/** A node, value or list in expanded form. A node's other keys are its properties. */
export interface Expanded {
  readonly '@id'?: string | null;
  readonly '@type'?: string | readonly (string | null)[];
  readonly '@value'?: unknown;
  readonly '@language'?: string;
  readonly '@direction'?: string;
  readonly '@list'?: readonly Expanded[];
  readonly '@graph'?: readonly Expanded[];
  readonly '@included'?: readonly Expanded[];
  readonly '@reverse'?: Expanded;
}

const LANGUAGE_TAG = /^[a-z]+(?:-[a-z0-9]+)*$/;

/**
 * Adds the triples of expanded JSON-LD: https://www.w3.org/TR/json-ld11-api/#deserialize-json-ld-to-rdf-algorithm
 * Unlike that algorithm, it escapes an invalid IRI, and counts what it must leave out, whose id is 0.
 */
export class ExpandedTriples {
  constructor(private readonly sink: Sink) {}

  addNode(node: Expanded): number {
    const subject = node['@id'] == null ? this.anonymous() : this.resource(node['@id']);
    for (const type of [node['@type'] ?? []].flat())
      if (type !== null) this.add(subject, this.rdf('type'), this.resource(type));
    this.eachValue(node, (property, value) => this.add(subject, property, value));
    if (node['@reverse'])
      this.eachValue(node['@reverse'], (property, value) => this.add(value, property, subject));
    for (const inner of node['@graph'] ?? []) this.addNode(inner);
    for (const inner of node['@included'] ?? []) this.addNode(inner);
    return subject;
  }

  private eachValue(node: Expanded, visit: (property: number, value: number) => void): void {
    for (const [key, values] of Object.entries(node) as [string, Expanded[]][]) {
      if (key.startsWith('@')) continue;
      for (const value of values) visit(this.iri(key), this.object(value));
    }
  }

  private object(value: Expanded): number {
    if ('@value' in value) return this.literal(value);
    if (!value['@list']) return this.addNode(value);
    return value['@list'].reduceRight((rest, member) => {
      const cell = this.anonymous();
      this.add(cell, this.rdf('first'), this.object(member));
      this.add(cell, this.rdf('rest'), rest);
      return cell;
    }, this.rdf('nil'));
  }

  private literal({
    '@value': value,
    '@language': language,
    '@direction': direction,
    ...rest
  }: Expanded): number {
    const { terms } = this.sink;
    const type = rest['@type'] as string | undefined;
    if (type === '@json') return terms.addLiteral(canonicalJson(value), `${RDF}JSON`);
    const tag = language?.toLowerCase().replaceAll('_', '-');
    if (tag && LANGUAGE_TAG.test(tag))
      return terms.addLiteral(String(value), direction ? `@${tag}--${direction}` : `@${tag}`);
    if (tag) this.sink.drop('language', tag);
    const [text, ownType] = lexicalForm(value, type === `${XSD}double`);
    const datatype = type === undefined ? ownType : this.sink.mendIri(type);
    return terms.addLiteral(text, datatype === `${XSD}string` ? '' : datatype);
  }

  private resource(id: string): number {
    const { terms, scope } = this.sink;
    return id.startsWith('_:') ? terms.addBlankNode(scope.label(id.slice(2))) : this.iri(id);
  }

  private iri(text: string): number {
    if (isAbsoluteIri(text)) return this.sink.terms.addIri(this.sink.mendIri(text));
    this.sink.drop('iri', text);
    return 0;
  }

  /** Results that version 0.2 stored number these nodes in another order, so the labels must not coincide. */
  private anonymous(): number {
    return this.sink.terms.addBlankNode(`${this.sink.scope.label()}j`);
  }

  private rdf(name: string): number {
    return this.sink.terms.addIri(RDF + name);
  }

  private add(subject: number, property: number, object: number): void {
    if (subject && property && object) this.sink.triples.add(subject, property, object);
  }
}

function lexicalForm(value: unknown, isDouble: boolean): [text: string, datatype: string] {
  if (typeof value !== 'number') return [String(value), typeof value === 'boolean' ? `${XSD}boolean` : ''];
  if (!isDouble && Number.isInteger(value) && Math.abs(value) < 1e21) return [String(value), `${XSD}integer`];
  const text = value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/e\+?/, 'E');
  return [text.replace('Infinity', 'INF'), `${XSD}double`];
}

function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.keys(value).sort();
  return `{${members.map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key])}`).join()}}`;
}
