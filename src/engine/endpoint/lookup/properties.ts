import type { Constant, Name } from '../../../plan/index.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { PROPERTIES } from './column.js';
import { entriesCalled } from './names.js';

/** The IRIs of the properties that a name or a constant means. */
export async function propertiesCalled(requests: RequestGroup, property: Name | Constant): Promise<string[]> {
  const terms =
    property.kind === 'constant'
      ? [property.term]
      : (await entriesCalled(requests, PROPERTIES, property.text)).map(({ term }) => term);
  return terms.flatMap((term) => (term?.type === 'uri' ? [term.value] : []));
}
