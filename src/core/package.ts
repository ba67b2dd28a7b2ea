import { readFileSync } from 'node:fs';

/** The package's folder. The command line's bundle lies as deep as this module. */
export const PACKAGE_ROOT = new URL('../../', import.meta.url);

export const VERSION = (
  JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as { version: string }
).version;
