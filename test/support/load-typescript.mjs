// Lets Node itself load src/ and the tests. Vitest's own loader turns each use of an import into a
// call, which costs the suite about a seventh of its time.
import { existsSync, readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';

const FOLDERS = ['../../src/', '../'].map((folder) => new URL(folder, import.meta.url).href);
const isOurs = (url) => FOLDERS.some((folder) => url?.startsWith(folder)) && /\.tsx?(\?|$)/.test(url);

process.setSourceMapsEnabled(true);
registerHooks({
  resolve(specifier, context, next) {
    if (!specifier.startsWith('.') || !isOurs(context.parentURL)) return next(specifier, context);
    const sources = ['.ts', '.tsx'].map((extension) => specifier.replace(/\.js$/, extension));
    return next(sources.find((each) => existsSync(new URL(each, context.parentURL))) ?? specifier, context);
  },
  load(url, context, next) {
    if (!isOurs(url)) return next(url, context);
    const sourcefile = fileURLToPath(url);
    const { code } = transformSync(readFileSync(sourcefile, 'utf8'), {
      loader: sourcefile.endsWith('x') ? 'tsx' : 'ts',
      jsx: 'automatic',
      jsxImportSource: 'preact',
      sourcefile,
      sourcemap: 'inline',
      sourcesContent: false,
    });
    return { format: 'module', source: code, shortCircuit: true };
  },
});
