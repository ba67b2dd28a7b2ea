import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fail } from '../language/diagnostic.js';
import type { Project } from '../project/project.js';
import { createApp } from './app.js';
import { isLoopback } from './loopback.js';

/** Loads the data, then serves it. */
export async function listen(
  project: Project,
  host: string,
  port: number,
): Promise<{ server: Server; url: string }> {
  if (!isLoopback(host)) {
    fail(
      'not-loopback',
      `LORI has no access control, so it does not listen on ${host}.`,
      undefined,
      'Use 127.0.0.1 or ::1.',
    );
  }
  await project.data();
  const server = createApp(project).listen(port, host.replace(/^\[|\]$/g, ''));
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const reason = code === 'EADDRINUSE' ? 'it is in use' : code;
    fail(
      'cannot-listen',
      `Cannot listen on port ${port} of ${host}: ${reason}.`,
      undefined,
      'Choose another with --port or PORT. 0 picks a free one.',
    );
  });
  const { address, family, port: chosen } = server.address() as AddressInfo;
  return { server, url: `http://${family === 'IPv6' ? `[${address}]` : address}:${chosen}` };
}
