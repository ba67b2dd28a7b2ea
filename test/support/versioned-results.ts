// A project in which each stored result shows which write it came from.
import { expect, onTestFinished } from 'vitest';
import { serve } from './processes.js';
import { filesOf, folderWith } from './projects.js';

export const VERSIONS = 4000;
const ROWS = 40;
export const ABSENT = 'absent';
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

export const data = [
  ...upTo(VERSIONS).map((version) => `:v${version} :n ${version} .`),
  ...upTo(ROWS).map((row) => `:all :has :o${row} .`),
].join('\n');
export const newProject = () => folderWith(filesOf({ data }));

/** Every row's subject names the version, so a read shows which write it came from. */
export const storing = (name, version) =>
  `(?subject :n ${version}), (:all :has ?object) -> StoreResult(${name})`;

export async function send(url, method, path, script) {
  const headers = { 'Content-Type': 'text/plain' };
  const response = await fetch(url + path, { method, headers, body: script });
  const text = await response.text();
  return { status: response.status, body: text && JSON.parse(text) };
}
export const post = (url, script) => send(url, 'POST', '/v1/query?limit=1', script);

/** Fails unless the result is absent or whole. */
export async function versionOf(url, name) {
  const { status, body } = await send(url, 'GET', `/v1/results/${name}`);
  if (status === 404) return ABSENT;
  expect(status, JSON.stringify(body)).toBe(200);
  const subjects = body.results[0].rows.map(({ subject }) => subject.label);
  expect(subjects).toEqual(Array(ROWS).fill(subjects[0]));
  return Number(subjects[0].slice(1));
}

export async function started(root) {
  const server = await serve(root);
  onTestFinished(() => void server.child.kill('SIGKILL'));
  return server;
}
