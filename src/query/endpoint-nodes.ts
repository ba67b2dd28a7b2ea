import type { Term } from '../rdf/term.js';

// The labels that an endpoint's blank nodes get in rows.

/** Begins the label of a node that the store calls the same in every response. */
export const ENDPOINT_NODES = 'store--';

const TRANSIENT = /^response--([\da-f-]+)--/;

/** Begins the labels that hold within one response only. */
export const transientPrefix = (response: string): string => `response--${response}--`;

/** The response within which a blank node's label holds, if it holds nowhere else. */
export const responseOf = (term: Term): string | undefined =>
  term.type === 'bnode' ? TRANSIENT.exec(term.value)?.[1] : undefined;

export const isEndpointNode = (term: Term): boolean =>
  term.type === 'bnode' && (term.value.startsWith(ENDPOINT_NODES) || TRANSIENT.test(term.value));
