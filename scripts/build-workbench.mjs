import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';

const ENTRIES = ['main.tsx', 'styles/main.css', 'icon.svg'];

/** Bundles src/web into dist/web. The page names its entries by their sources, and gets their hashed names. */
export async function buildWorkbench() {
  const { metafile } = await build({
    entryPoints: ENTRIES.map((name) => `src/web/${name}`),
    outdir: 'dist/web/assets',
    entryNames: '[name]-[hash]',
    loader: { '.svg': 'copy' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome111', 'firefox115', 'safari16.4'],
    metafile: true,
  });
  const outputs = Object.entries(metafile.outputs);
  const page = ENTRIES.reduce(
    (html, name) => {
      const [path] = outputs.find(([, { inputs }]) => `src/web/${name}` in inputs);
      return html.replaceAll(`"${name}"`, `"assets/${basename(path)}"`);
    },
    readFileSync('src/web/index.html', 'utf8'),
  );
  writeFileSync('dist/web/index.html', page);
  writeLicences('dist/web', metafile);
}
