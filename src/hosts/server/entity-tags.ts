import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Request, RequestHandler } from 'express';
import { failToRead } from '../../data/index.js';
import type { Location } from './file-names.js';
import { refuse } from './problem.js';

export const contentHash = (): Hash => createHash('sha256');

export const tagFrom = (hash: Hash): string => `"${hash.digest('hex')}"`;

export async function tagOf(content: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = contentHash();
  for await (const bytes of content) hash.update(bytes);
  return tagFrom(hash);
}

/** Whether an `If-Match` or `If-None-Match` header names a tag. */
export const namesTag = (header: string, tag: string): boolean =>
  header.split(',').some((each) => ['*', tag].includes(each.trim()));

/** `If-None-Match` compares weakly. */
export const unwantedTags = (request: Request): string | undefined =>
  request.headers['if-none-match']?.replaceAll('W/', '');

/** Refuses to change a file whose current state fails the request's preconditions. */
export async function checkPreconditions(request: Request, { name, path, state }: Location): Promise<void> {
  const [wanted, unwanted] = [request.headers['if-match'], unwantedTags(request)];
  if (wanted === undefined && unwanted === undefined) return;
  const tag =
    state === 'file' &&
    (await tagOf(createReadStream(path)).catch((error: unknown) => failToRead(name, error)));
  if (wanted !== undefined && !(tag && namesTag(wanted, tag))) {
    const message = tag ? `${name} has changed since it was read.` : `${name} does not exist.`;
    refuse(412, 'file-changed', message, 'Get it again, and send its ETag, with the quotes, as If-Match.');
  }
  if (unwanted !== undefined && tag && namesTag(unwanted, tag))
    refuse(412, 'file-exists', `${name} exists already.`, 'Choose another name, or leave out If-None-Match.');
}

/** A stored result has no tag, so only `*` can match one. */
export const refuseResultTags: RequestHandler = ({ headers }, _response, next) => {
  const wanted = headers['if-match'];
  if (wanted !== undefined && wanted.trim() !== '*')
    refuse(
      412,
      'result-changed',
      'A stored result has no ETag to match.',
      'Send If-Match: *, or leave it out.',
    );
  next();
};
