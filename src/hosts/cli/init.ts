import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { counted, fail, PACKAGE_ROOT } from '../../core/index.js';
import { oneLine, print } from './terminal.js';

type Files = readonly (readonly [name: string, content: string | Buffer])[];

const PACKAGE = fileURLToPath(PACKAGE_ROOT);
const QUESTION = 'who travelled to Tokyo most often in mid January 2015';

/** Tells editors that use the YAML language server where the file's schema is. */
const schemaLine = (path: string): string => `# yaml-language-server: $schema=${path}\n`;

const SETTINGS = `${schemaLine('schemas/lori.json')}# Every setting is optional.\ntimezone: UTC\n`;

// For the files that have no such line.
const EDITOR_SETTINGS = {
  'yaml.schemas': {
    './schemas/mapping.json': 'mappings/**/*.yaml',
    './schemas/membership.json': 'membership/**/*.yaml',
  },
};

function bundled(folder: string, schema?: string): Files {
  return readdirSync(join(PACKAGE, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map(({ name }) => {
      const content = readFileSync(join(PACKAGE, folder, name));
      return [join(folder, name), schema ? schemaLine(`../schemas/${schema}`) + content.toString() : content];
    });
}

/** Makes a project of the bundled examples. It overwrites nothing. */
export async function init(folder: string): Promise<void> {
  const examples = [
    ...bundled('data'),
    ...bundled('mappings', 'mapping.json'),
    ...bundled('membership', 'membership.json'),
  ];
  try {
    const exists = (name: string): boolean =>
      lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
    const [first, ...others] = examples.map(([name]) => name).filter(exists);
    if (first) {
      const more = others.length > 0 ? `, and ${counted(others.length, 'more file')} of the examples` : '';
      fail(
        'file-exists',
        `There is ${join(folder, first)} already${more}. Nothing was written.`,
        undefined,
        'Name a new folder.',
      );
    }
    const extras: Files = [
      ...bundled('schemas'),
      ...(exists('lori.yml') ? [] : [['lori.yaml', SETTINGS] as const]),
      ['.gitignore', '.lori/\n'],
      [join('.vscode', 'settings.json'), `${JSON.stringify(EDITOR_SETTINGS, null, 2)}\n`],
    ];
    for (const [name] of extras.filter(([each]) => exists(each)))
      process.stderr.write(`Kept your ${oneLine(join(folder, name))}.\n`);
    const files = [...examples, ...extras].filter(([name]) => !exists(name));
    for (const [name] of files) mkdirSync(dirname(join(folder, name)), { recursive: true });
    for (const [name, content] of files) writeFileSync(join(folder, name), content, { flag: 'wx' });
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    fail(
      'output',
      `Cannot make a project in ${folder}: ${error.message}.`,
      undefined,
      'Name a folder that you may write to.',
    );
  }
  await print([nextSteps(oneLine(folder))]);
}

function nextSteps(folder: string): string {
  const quoted = /^[\w./:\\-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", `'\\''`)}'`;
  return `Made a project in ${folder}. Try:

${folder === '.' ? '' : `  cd ${quoted}\n`}  lori ask "${QUESTION}"
  lori serve

For your own data, put it in data/ and run: lori draft > mappings/draft.yaml
`;
}
