import { once } from 'node:events';
import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Readable;
}

/** Posts a form. Not with `fetch`, which takes as long as a small query does, and has time limits of its own. */
export async function post(
  url: string,
  form: string,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Reply> {
  const request = /^https:/i.test(url) ? (await import('node:https')).request : plainRequest;
  const sent = request(url, {
    method: 'POST',
    headers: { ...headers, 'accept-encoding': 'gzip', 'content-type': 'application/x-www-form-urlencoded' },
    signal,
  });
  // Once there is a response, its body reports whatever goes wrong.
  sent.on('error', () => undefined).end(form);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  const isPacked = response.headers['content-encoding'] === 'gzip';
  const body = isPacked ? pipeline(response, createGunzip(), () => undefined) : response;
  return { status: response.statusCode!, headers: response.headers, body };
}

/** Undefined if it is longer than the limit. */
export function textOf(body: Readable, limit: number): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let length = 0;
  return new Promise((resolve, reject) => {
    body
      .on('data', (chunk: Buffer) => {
        if ((length += chunk.length) <= limit) return void chunks.push(chunk);
        resolve(undefined);
        body.destroy();
      })
      .on('error', reject)
      .on('end', () =>
        resolve(
          Buffer.concat(chunks)
            .toString()
            .replace(/^\uFEFF/, ''),
        ),
      );
  });
}
