#!/usr/bin/env node
// Finding and compiling some 300 modules would be most of a command's time. So the build bundles
// program.ts, and keeps the code that V8 compiled for it. Another version of V8 rejects that
// code, and compiles the bundle afresh.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename = fileURLToPath(new URL('program.cjs', import.meta.url));
const compiled = `${filename}.compiled`;

const script = new Script(`(require, moduleUrl) => {${readFileSync(filename, 'utf8')}\n}`, {
  filename,
  cachedData: existsSync(compiled) ? readFileSync(compiled) : undefined,
});
if (process.env.LORI_BUILD) process.on('exit', () => writeFileSync(compiled, script.createCachedData()));
(script.runInThisContext() as (require: NodeJS.Require, url: string) => void)(
  createRequire(filename),
  import.meta.url,
);
