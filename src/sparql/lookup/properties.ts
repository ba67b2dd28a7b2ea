import type { Constant, Name } from '../../query/query.js';
import type { Visit } from '../protocol/visit.js';
import { PROPERTIES } from './column.js';
import { entriesCalled } from './names.js';

/** The IRIs of the properties that a name or a constant means. */
export async function propertiesCalled(visit: Visit, property: Name | Constant): Promise<string[]> {
  const terms =
    property.kind === 'constant'
      ? [property.term]
      : (await entriesCalled(visit, PROPERTIES, property.text)).map(({ term }) => term);
  return terms.flatMap((term) => (term?.type === 'uri' ? [term.value] : []));
}
