import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { CASE_KINDS } from '../../scripts/case-kinds.mjs';
import { misfits } from '../support/schemas.js';
import { SHARED } from './suite.js';

const cases = join(SHARED, 'cases');

// The other projects may use keys that LORI does not have.
const isRun = (project) => CASE_KINDS.some((kind) => existsSync(join(cases, project, `${kind}.cases.json`)));

test.each(
  readdirSync(cases, { recursive: true }).filter(
    (file) => file.endsWith('.yaml') && isRun(file.split(sep)[0]),
  ),
)('%s fits its schema', (file) => expect(misfits(file, readFileSync(join(cases, file), 'utf8'))).toEqual([]));
