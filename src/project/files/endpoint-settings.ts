import * as z from 'zod';
import { diagnostic, escapeIri, isAbsoluteIri, type Diagnostics } from '../../core/index.js';
import type { EndpointSettings } from '../../engine/endpoint/protocol/settings.js';
import { keys, type YamlFile } from '../../language/index.js';
import { needsFiles } from './endpoint-limits.js';

export const ENDPOINT = keys({
  url: z.string(),
  graph: z
    .string()
    .refine(
      (text) => isAbsoluteIri(text) && escapeIri(text) === text,
      "Give the graph's IRI, without < and >.",
    )
    .optional(),
  authorizationEnv: z.string().optional(),
});

const FOR_FILES_ONLY = {
  sources: 'Load the sources into the store.',
  revocations: 'Delete the revoked triples from the store.',
  reasoning: 'Inference is the job of the store. Switch it on there, and write reasoning: none here.',
};

export function readEndpoint(file: YamlFile, errors: Diagnostics): EndpointSettings | undefined {
  const endpoint = file.get(['endpoint'], ENDPOINT.optional());
  if (!endpoint) return undefined;
  // The copy has no excerpt, which would print the line with its secret.
  const refuse = (key: string, message: string, hint: string): void =>
    errors.add({ ...diagnostic('invalid-value', message, file.placeOf(['endpoint', key]), hint) });
  const useVariable =
    'Put the value of the Authorization header in an environment variable, and name that in authorizationEnv.';
  const url = URL.canParse(endpoint.url) ? new URL(endpoint.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    refuse('url', 'This is no URL of HTTP or HTTPS.', 'Give one such as http://localhost:8890/sparql.');
  else if (url.username || url.password)
    refuse('url', 'The URL may not hold a user or a password.', useVariable);
  if (!/^[A-Za-z_]\w*$/.test(endpoint.authorizationEnv ?? '_'))
    refuse('authorizationEnv', 'This is no name of an environment variable.', useVariable);

  for (const [key, hint] of Object.entries(FOR_FILES_ONLY)) {
    const value = file.get([key], z.unknown()) ?? 'none';
    if (value !== 'none') errors.add(needsFiles(`The setting ${key}`, file.placeOfKey([key]), hint));
  }
  return endpoint;
}
