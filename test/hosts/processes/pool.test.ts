import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
// Worker threads run the built modules.
import { FolderService } from '../../../dist/hosts/workers/folder-service.js';
import { Thread } from '../../../dist/hosts/workers/thread.js';
import { filesOf, folderWith } from '../../support/projects.js';

const data = Array.from({ length: 100 }, (_, index) => `:n${index} a :Node .`).join('\n');
const job = (text) => ({ kind: 'query', text, options: { limit: 1e6 }, type: 'application/json' });
const [LARGE, SMALL] = [job('(?subject a :Node), (?object a :Node)'), job('(?subject a :Node)')];
const unending = () => new AbortController().signal;

async function oneWorker() {
  const service = await FolderService.open(
    folderWith(filesOf({ data, settings: { limits: { workers: 1 } } })),
  );
  onTestFinished(() => service.close());
  return service;
}

test('jobs in line do not go round in circles when the client of a long answer before them leaves', async () => {
  const { current } = await oneWorker();
  const calls = vi.spyOn(Thread.prototype, 'call');
  onTestFinished(() => calls.mockRestore());
  const leaving = new AbortController();
  const large = current.run(LARGE, leaving.signal).catch(() => undefined);
  await nextTurn();
  const small = [current.run(SMALL, unending()), current.run(SMALL, unending())];
  await nextTurn();
  // The worker gives the first part and declines the others, before this thread hears of any of it.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  leaving.abort();
  await large;
  for (const { content: bytes } of await Promise.all(small))
    expect(JSON.parse(Buffer.from(bytes).toString()).results[0].total).toBe(100);
  expect(calls.mock.calls.length).toBeLessThan(10);
});

test('a job that comes after closing is refused, and does not wait for ever', async () => {
  const service = await oneWorker();
  await service.close();
  await expect(service.current.run(SMALL, unending())).rejects.toMatchObject({
    diagnostics: [{ code: 'cancelled' }],
  });
});
