import { fail, listOf, quoted, suggest, SYSTEM_EXTENSIONS } from '../../core/index.js';
import { EXTENSIONS, formatOf, isPassedOver } from '../../data/index.js';

// The names that a client may give to a file of the project.

const YAML = ['.yaml', '.yml'];
const EXTENSIONS_BY_FOLDER = new Map([
  ['data', EXTENSIONS],
  ['mappings', YAML],
  ['membership', [...YAML, ...SYSTEM_EXTENSIONS]],
  ['rules', ['.n3']],
  ['tables', YAML],
]);

export const FOLDERS = [...EXTENSIONS_BY_FOLDER.keys()];

const [LONGEST_PART, LONGEST_NAME] = [255, 1024];
const UNSAFE_CHARACTER =
  process.platform === 'win32' ? /[\p{Cc}\p{Cs}\\:*?"<>|]|[. ]$/u : /[\p{Cc}\p{Cs}\\]/u;

export const isPlainPart = (part: string): boolean =>
  part !== '' &&
  !UNSAFE_CHARACTER.test(part) &&
  !isPassedOver(part) &&
  Buffer.byteLength(part) <= LONGEST_PART;

export function checkName(name: string): void {
  const [folder = '', ...parts] = name.split('/');
  const extensions =
    EXTENSIONS_BY_FOLDER.get(folder) ??
    fail('unknown-folder', `There is no folder ${quoted(folder)}.`, undefined, suggest(folder, FOLDERS, ''));
  if (parts.length === 0 || !parts.every(isPlainPart) || Buffer.byteLength(name) > LONGEST_NAME) {
    const hint = `Give a plain name that is not hidden, a note or a backup, such as ${folder}/travel${extensions[0]}.`;
    fail('invalid-file-name', `${quoted(name)} cannot name a file of the project.`, undefined, hint);
  }
  const isRead =
    folder === 'data' ? formatOf({ name }) : extensions.some((each) => name.toLowerCase().endsWith(each));
  if (!isRead)
    fail(
      'unknown-format',
      `LORI would not read ${quoted(name)}.`,
      undefined,
      `End its name in ${listOf(extensions)}.`,
    );
}
