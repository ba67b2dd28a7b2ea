import { createHash } from 'node:crypto';
import { Diagnostics, type Diagnostic } from '../language/diagnostic.js';
import { listOf } from '../language/wording.js';
import { Dictionary } from '../store/dictionary.js';
import { TripleList } from '../store/triple-list.js';
import { EncodingError } from './decoder.js';
import { FileScope } from './file-scope.js';
import type { Fingerprint } from './fingerprint.js';
import type { ListedFile } from './folder.js';
import { EXTENSIONS, formatOf } from './formats.js';
import { Sink, type Reader } from './sink.js';
import { locateFault, SyntaxFault } from './syntax-fault.js';
import { streamText } from './text-file.js';

export interface Progress {
  readonly file: string;
  /** Of all the files' bytes, from 0 to 1. */
  readonly share: number;
  readonly triples: number;
}

export interface LoadedFiles {
  readonly terms: Dictionary;
  readonly triples: TripleList;
  readonly fingerprints: readonly Fingerprint[];
  readonly warnings: readonly Diagnostic[];
}

/** Reads data files as streams. Throws the first error of each broken file, all together. */
export async function loadFiles(
  files: readonly ListedFile[],
  onProgress?: (progress: Progress) => void,
): Promise<LoadedFiles> {
  const [terms, triples] = [new Dictionary(), new TripleList()];
  const [errors, warnings] = [new Diagnostics(), new Diagnostics()];
  const fingerprints: Fingerprint[] = [];
  const allBytes = files.reduce((sum, { name, bytes }) => sum + (formatOf(name) ? bytes : 0), 0);
  let bytesRead = 0;

  for (const file of files) {
    const format = formatOf(file.name);
    if (!format) {
      const hint = `LORI reads ${listOf(EXTENSIONS, 'and')} files, also gzipped.`;
      warnings.add({ code: 'unknown-format', message: 'This file was not read.', file: file.name, hint });
      continue;
    }
    const sink = new Sink(file.name, new FileScope(file.name), terms, triples, warnings);
    const advance = (bytes: number): void =>
      onProgress?.({ file: file.name, share: (bytesRead += bytes) / allBytes, triples: triples.length });
    try {
      fingerprints.push(await readFile(file, await format.reader(), sink, advance));
    } catch (error) {
      errors.keep(
        error instanceof SyntaxFault || error instanceof EncodingError
          ? await locateFault(file, error)
          : error,
      );
    }
  }
  errors.throwIfAny();
  return { terms, triples, fingerprints, warnings: warnings.all };
}

async function readFile(
  file: ListedFile,
  read: Reader,
  sink: Sink,
  advance: (bytes: number) => void,
): Promise<Fingerprint> {
  const hash = createHash('sha256');
  let bytes = 0;
  const text = streamText(file, (chunk) => {
    hash.update(chunk);
    bytes += chunk.length;
    advance(chunk.length);
  });
  const before = sink.triples.length;
  await read(text, sink);
  if (sink.triples.length === before) {
    sink.warnings.add({
      code: 'empty-file',
      message: 'This file holds no data.',
      file: file.name,
      hint: 'Did its export fail?',
    });
  }
  return { file: file.name, bytes, sha256: hash.digest('hex') };
}
