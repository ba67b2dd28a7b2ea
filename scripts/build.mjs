// Compiles src/ into an empty dist/, so that nothing of a deleted module lingers.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildWorkbench } from './build-workbench.mjs';
import { writeLicences } from './licences.mjs';

rmSync('dist', { recursive: true, force: true });
// The package "typescript" is release 6, whose API the linter needs. Release 7 compiles.
const compiler = new URL('bin/tsc', import.meta.resolve('@typescript/native/package.json'));
const { status } = spawnSync(process.execPath, [fileURLToPath(compiler)], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

// See src/hosts/cli/main.ts. The bundle has the libraries that every command needs, and some that are slow to load.
// It stays in dist/cli, since users' service files name that path.
const BUNDLED = [
  'zod',
  'yaml',
  'commander',
  'fastest-levenshtein',
  'lru-cache',
  'stemmer',
  'n3',
  'pino',
  'prom-client',
];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
cpSync('dist/hosts/cli/main.js', 'dist/cli/main.js');
rmSync('dist/hosts/cli', { recursive: true });
const { metafile } = await build({
  entryPoints: ['src/hosts/cli/entry.ts'],
  outfile: 'dist/cli/program.cjs',
  bundle: true,
  metafile: true,
  minifyWhitespace: true,
  minifySyntax: true,
  format: 'cjs',
  platform: 'node',
  target: 'node26',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict';" },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
});
writeLicences('dist/cli', metafile);
await buildWorkbench();

// V8 keeps only what has run, so this runs a typical command, on a copy that no stray file of the checkout can spoil.
const sample = mkdtempSync(join(tmpdir(), 'lori-build-'));
for (const file of ['data/livestock.ttl', 'mappings/livestock.yaml', 'membership/livestock.yaml'])
  if (existsSync(file)) cpSync(file, join(sample, file));
const script = "COUNTY_HAS_DISEASE(trauma), approx_at_instant('2012-02-15') -> Let(Often, most)";
for (let run = 0; run < 2; run++)
  spawnSync(process.execPath, ['dist/cli/main.js', 'query', script, '--project', sample], {
    env: { ...process.env, LORI_BUILD: '1' },
  });
rmSync(sample, { recursive: true });
chmodSync('dist/cli/main.js', 0o755);
writeFileSync('dist/.built', '');
