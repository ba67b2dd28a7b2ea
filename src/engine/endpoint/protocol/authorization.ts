import { fail } from '../../../core/index.js';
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
  const [user = '', ...password] = Buffer.from(credentials, 'base64').toString().split(':');
  // A key may be given as a user without a password.
  const parts = [password.join(':') || user, ...new URL(settings.url).searchParams.values()];
  return [credentials, ...parts.filter(({ length }) => length >= SHORTEST_SECRET)]
    .filter((secret) => secret !== '')
    .reduce((rest, secret) => rest.replaceAll(unescaped(secret), '[secret]'), unescaped(words));
}

/** Without the escapes of JSON, HTML and URLs. */
const unescaped = (text: string): string =>
  text
    .replace(/\\u[\da-f]{4}|&#x[\da-f]{1,4};|%[\da-f]{2}/gi, (code) =>
      String.fromCharCode(parseInt(code.replace(/[^\da-f]/gi, ''), 16)),
    )
    .replace(/\\+(?=["/])/g, '');
