// Installs and builds where needed, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const isInstalled =
  changedAt('node_modules/typescript') > 0 &&
  changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');
if (!isInstalled) npm('ci --include=dev --no-audit --no-fund');

const sources = readdirSync('src', { recursive: true }).map((name) => join('src', name));
if (['src', 'tsconfig.json', ...sources].some((path) => changedAt(path) > changedAt('dist/.built')))
  npm('run --silent build');
