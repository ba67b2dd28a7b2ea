import { createHash, timingSafeEqual } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import { fail } from '../../core/index.js';
import { requireLocalCaller } from './loopback.js';
import { refuse } from './problem.js';

export type Environment = Readonly<Record<string, string | undefined>>;

type Role = 'owner' | 'reader' | 'stranger';

/** Digests have equal lengths, so they can be compared in constant time. */
export type Tokens = readonly { readonly role: Role; readonly digest: Buffer }[];

const VARIABLES = [
  ['LORI_READ_TOKEN', 'reader'],
  ['LORI_TOKEN', 'owner'],
] as const;

const digestOf = (token: string): Buffer => createHash('sha256').update(token).digest();

export function tokensIn(env: Environment): Tokens {
  return VARIABLES.flatMap(([name, role]) => {
    const token = env[name]?.trim();
    if (!token) return [];
    if (/[^ -~]/.test(token)) {
      const hint = 'Use printable ASCII, such as the output of openssl rand -hex 32.';
      fail('invalid-token', `${name} has a character that a header cannot carry.`, undefined, hint);
    }
    return [{ role, digest: digestOf(token) }];
  });
}

/** Identifies the caller. Without tokens, any program on this machine is the owner. */
export function identifyCaller(tokens: Tokens): RequestHandler {
  if (tokens.length === 0) return requireLocalCaller;
  return (request, response, next) => {
    const given = digestOf(/^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '');
    // If both variables hold one token, it gets the lesser rights.
    const [match] = tokens.filter(({ digest }) => timingSafeEqual(digest, given));
    response.locals.loriRole = match?.role ?? 'stranger';
    next();
  };
}

/** A program that mounts the routes does its own access control. */
export const roleOf = (response: Response): Role => (response.locals.loriRole as Role | undefined) ?? 'owner';

export const requireToken: RequestHandler = (request, response, next) => {
  if (roleOf(response) !== 'stranger') return next();
  const isGiven = request.headers.authorization !== undefined;
  response.set('WWW-Authenticate', `Bearer realm="LORI"${isGiven ? ', error="invalid_token"' : ''}`);
  refuse(
    401,
    'unauthorized',
    isGiven ? 'This server does not know that token.' : 'This route needs a token.',
    'Send the header Authorization: Bearer TOKEN.',
  );
};

export const requireOwner: RequestHandler = (_request, response, next) => {
  if (roleOf(response) === 'owner') return next();
  refuse(403, 'read-only', 'This token may only ask and read.', 'Use the token in LORI_TOKEN.');
};
