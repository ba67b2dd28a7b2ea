import { SaxesParser, type SaxesTagNS } from 'saxes';
import { OWL, RDF } from '../../../core/index.js';
import { xmlProblem } from '../parse-xml.js';
import type { Reader } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { isRdfRoot, RdfXmlElements } from './rdf-xml-elements.js';
import { unreadSyntax } from './syntax.js';
import { XmlEntities, type Refuse } from './xml-entities.js';

const MEND = 'Mend the RDF/XML here. Write & as &amp;.';

export const readRdfXml: Reader = async (input, sink) => {
  const xml = new SaxesParser({ xmlns: true });
  const elements = new RdfXmlElements(sink, () => xml.line);
  const refuse: Refuse = (message, hint, code) => {
    throw new SyntaxFault(message, hint, xml.line, xml.column, code);
  };
  const refuseError = (error: Error): never => {
    const problem = xmlProblem(error);
    return refuse(problem, /^(?:Unclosed|Unexpected end)/.test(problem) ? 'Is the file cut short?' : MEND);
  };
  // The library throws plain errors, for a bad IRI as for bad RDF/XML.
  const locating = (handle: () => void): void => {
    try {
      handle();
    } catch (error) {
      if (error instanceof SyntaxFault) throw error;
      refuseError(error as Error);
    }
  };

  let [depth, isEmpty, isRdf] = [0, true, true];
  xml.on('error', (error) => isRdf && refuseError(error));
  xml.on('doctype', (doctype) => {
    const entities = new XmlEntities(doctype, () => xml.position, refuse);
    for (const name of entities.names)
      Object.defineProperty(xml.ENTITIES, name, { get: () => entities.use(name), configurable: true });
  });
  xml.on('opentag', (tag) => {
    if (depth === 0) isRdf &&= mayBeRdf(tag, xml.line);
    sink.checkNesting(++depth, xml.line);
    if (isRdf) locating(() => elements.openElement(tag));
  });
  xml.on('closetag', () => {
    depth--;
    if (isRdf) locating(() => elements.closeElement());
  });
  for (const event of ['text', 'cdata'] as const) xml.on(event, (piece) => isRdf && elements.addText(piece));

  for await (const chunk of input.text()) {
    isEmpty &&= chunk.trim() === '';
    if (isRdf) xml.write(chunk);
  }
  if (!isRdf) sink.passOver('It is XML, but not RDF/XML.', 'Convert it to RDF or to a table.');
  else if (!isEmpty) xml.close();
};

/** Whether a document with this root can be RDF/XML. Throws for RDF in another syntax of XML. */
function mayBeRdf(root: SaxesTagNS, line: number): boolean {
  if (isRdfRoot(root)) return true;
  const { uri, local, attributes } = root;
  const isNode = Object.values(attributes).some((attribute) => attribute.uri === RDF);
  if (local === 'Ontology' && !isNode && (uri === OWL || /owl(?:2|11)-xml/.test(uri)))
    throw unreadSyntax('OWL/XML', line);
  if (local.toLowerCase() === 'trix') throw unreadSyntax('TriX', line, 'Convert it to TriG or N-Quads.');
  return uri !== '';
}
