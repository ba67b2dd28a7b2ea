import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeFolders } from './projects.js';

// SEED=7 npm test tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2015) });

afterAll(removeFolders);
