#!/usr/bin/env node
// Finding and compiling some 300 modules would be most of a command's time. So the build bundles
// entry.ts, and keeps the code that V8 compiled for it.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename = fileURLToPath(new URL('program.cjs', import.meta.url));
const compiled = `${filename}.compiled`;

// V8 accepts the code of another release or build of Node that has the same V8, and then crashes.
const node = Buffer.from(
  `${process.version} ${process.platform} ${process.arch} ${statSync(process.execPath).size}\n`,
);
const saved = existsSync(compiled) ? readFileSync(compiled) : undefined;

const script = new Script(`(require, moduleUrl) => {${readFileSync(filename, 'utf8')}\n}`, {
  filename,
  cachedData: saved?.subarray(0, node.length).equals(node) ? saved.subarray(node.length) : undefined,
});
if (process.env.LORI_BUILD)
  process.on('exit', () => writeFileSync(compiled, Buffer.concat([node, script.createCachedData()])));
(script.runInThisContext() as (require: NodeJS.Require, url: string) => void)(
  createRequire(filename),
  import.meta.url,
);
