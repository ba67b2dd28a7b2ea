import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const SHARED = process.env.LORI_SHARED;

export function suite(name) {
  const read = (file) => readFileSync(join(SHARED, 'suites', name, file), 'utf8');
  const index = JSON.parse(read('index.json'));
  return { read, tests: index.tests ?? index };
}
