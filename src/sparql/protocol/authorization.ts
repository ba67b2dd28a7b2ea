import { fail } from '../../language/diagnostic.js';
import type { EndpointSettings } from './settings.js';

/** The header's value. It is checked here, so that no library quotes a bad one in an error. */
export function authorizationOf({ authorizationEnv: name }: EndpointSettings): string | undefined {
  if (name === undefined) return undefined;
  const value = process.env[name]?.trim();
  if (value && /^[ -~]+$/.test(value)) return value;
  const problem = value ? 'holds a character that no header may have' : 'is not set';
  return fail(
    'endpoint-authorization',
    `The environment variable ${name} ${problem}.`,
    undefined,
    'Set it to the whole value of the Authorization header, such as "Bearer …" or "Basic …".',
  );
}

const SHORTEST_SECRET = 4;

/** A store's own words, which may repeat the request that it got. */
export function withoutSecrets(words: string, settings: EndpointSettings): string {
  const credentials = authorizationOf(settings)?.replace(/^\S+\s+/, '') ?? '';
  const decoded = Buffer.from(credentials, 'base64').toString();
  const password = decoded.slice(decoded.indexOf(':') + 1);
  return [credentials, password, ...new URL(settings.url).searchParams.values()]
    .filter((secret) => (secret === credentials ? secret !== '' : secret.length >= SHORTEST_SECRET))
    .flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      JSON.stringify(secret).slice(1, -1).replaceAll('/', '\\/'),
    ])
    .reduce((rest, secret) => rest.replaceAll(secret, '[secret]'), words);
}
