import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { misfits } from '../support/schemas.js';
import { SHARED } from './suite.js';

const cases = join(SHARED, 'cases');

test.each(readdirSync(cases, { recursive: true }).filter((file) => file.endsWith('.yaml')))(
  '%s fits its schema',
  (file) => expect(misfits(file, readFileSync(join(cases, file), 'utf8'))).toEqual([]),
);
