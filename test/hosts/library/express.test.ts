import { once } from 'node:events';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { createRouter } from '../../../src/hosts/library/express.js';
import { posted } from '../../support/api.js';
import { lines } from '../../support/projects.js';
import { travel } from './support.js';

test("serves the program's project under any path, and passes other requests on", async () => {
  const project = await travel({
    builtins: [{ name: 'isFar', inputs: ['km'], test: ({ number }) => number > 1000 }],
  });
  const app = express().use('/lori', createRouter(project));
  app.get('/lori/own', (_, response) => response.send('own'));
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const call = (path, init) => fetch(`http://127.0.0.1:${server.address().port}/lori${path}`, init);

  const body = '(?subject :trip ?t), (?t :km ?km), isFar(?km) -> StoreResult(Far)';
  expect(lines(await (await call('/query', { method: 'POST', body })).json())).toEqual(['ann | 1']);
  expect(lines(await (await call('/predicates/WENT?place=oslo')).json())).toEqual(['bob | oslo | 1']);
  expect(await (await call('/results')).json()).toMatchObject({ results: [{ name: 'Far', total: 1 }] });
  expect((await call('/results/far', { method: 'DELETE' })).ok).toBe(true);
  expect((await call('/results/Far')).status).toBe(404);
  expect((await call('/query', { method: 'POST', body: 'NOPE()' })).status).toBe(400);
  const create = async () =>
    (await call('/results/New', { ...posted({ script: 'WENT()' }, { 'if-none-match': '*' }), method: 'PUT' }))
      .status;
  expect((await Promise.all([create(), create()])).sort()).toEqual([201, 412]);
  for (const path of ['/draft', '/shapes']) expect((await call(path)).status).toBe(404);
  expect(await (await call('/own')).text()).toBe('own');
});

test('refuses what is no open project', () => {
  expect(() => createRouter(Promise.resolve())).toThrow(TypeError);
});
