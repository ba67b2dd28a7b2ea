import { LoriError } from '../../core/index.js';

const FULL_DISK = ['the disk is full', 'Free some space'] as const;
const WRITE_FAULTS: Readonly<Record<string, readonly [reason: string, remedy: string]>> = {
  ENOSPC: FULL_DISK,
  EDQUOT: FULL_DISK,
  EFBIG: [
    'the file would be larger than the system allows',
    'Store fewer rows, or raise the limit on file size',
  ],
  EIO: ['the disk failed', 'Check the disk'],
};

/** Rethrows an error of the file system in the user's terms, and any other as it is. */
export function failToWrite(file: string, action: string, error: unknown): never {
  const { code, errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) throw error;
  const [reason, remedy] = WRITE_FAULTS[code ?? ''] ?? [
    `the folder cannot be written (${code})`,
    'Make it writable',
  ];
  const message = `Cannot ${action}: ${reason}.`;
  const hint = `${remedy}. Let(…) names a result without storing it.`;
  throw new LoriError([{ code: 'storage', message, file, hint }]);
}
