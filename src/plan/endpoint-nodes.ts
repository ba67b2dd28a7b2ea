// The labels that an endpoint's blank nodes get in rows. They are tested by their `termKey`, which a row has at hand.

/** Begins the label of a node that the store calls the same in every response. */
export const ENDPOINT_NODES = 'store--';

const TRANSIENT = /^_response--([\da-f-]+)--/;

/** Begins the labels that hold within one response only. */
export const transientPrefix = (response: string): string => `response--${response}--`;

/** The response within which a blank node's label holds, if it holds nowhere else. */
export const responseOf = (key: string): string | undefined => TRANSIENT.exec(key)?.[1];

export const isLastingEndpointNode = (key: string): boolean => key.startsWith(`_${ENDPOINT_NODES}`);

export const isEndpointNode = (key: string): boolean => isLastingEndpointNode(key) || TRANSIENT.test(key);
