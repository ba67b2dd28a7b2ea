import { partsOf } from '../rdf/term.js';
import type { Builtin } from './builtin.js';

/** What `<<( ?s ?p ?o )>>` in a pattern stands for. No script can call it by name. */
export const TRIPLE_PARTS: Builtin = {
  name: 'tripleParts',
  usage: '?triple, ?subject, ?property, ?object',
  arity: [4, 4],
  isOutput: (index) => index > 0,
  givesNodes: true,
  evaluate: ([triple]) => triple!.term.type === 'triple' && partsOf(triple!.term.value),
};
