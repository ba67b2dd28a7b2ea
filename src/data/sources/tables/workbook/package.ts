import { posix } from 'node:path';
import { counted, LoriError, raiseLimit } from '../../../../core/index.js';
import { Decoder, EncodingError } from '../../decoder.js';
import { parseXml, type XmlHandlers } from '../../parse-xml.js';
import type { Sink } from '../../sink.js';
import { SyntaxFault } from '../../syntax-fault.js';
import { FREELY_UNPACKED } from '../../text-limits.js';
import { unpackEntry, zipEntries, type ZipEntry } from './zip.js';

export interface Relationship {
  readonly id: string;
  /** The last word of its type, which Strict and Transitional files share. */
  readonly type: string;
  readonly part: string;
}

const COMPOUND_FILE = 'd0cf11e0a1b11ae1';
const SAVE_AS = 'Save it as an xlsx workbook, or as CSV.';

/** The zip file of XML parts that a workbook is. */
export class Package {
  private readonly entries: ReadonlyMap<string, ZipEntry>;
  private unpacked = 0;

  constructor(
    private readonly bytes: Buffer,
    readonly sink: Sink,
  ) {
    if (bytes.toString('hex', 0, 8) === COMPOUND_FILE) {
      if (bytes.includes('EncryptedPackage', 0, 'utf16le'))
        this.refuse('This workbook is encrypted.', 'Save a copy without its password.');
      this.refuse('This is a workbook of the older xls kind.', SAVE_AS);
    }
    if (bytes.length > 1 && bytes.toString('latin1', 0, 2) !== 'PK')
      this.refuse('This is not an xlsx workbook.', `If it is CSV, end its name in .csv. If not: ${SAVE_AS}`);
    try {
      this.entries = zipEntries((start, length) => bytes.subarray(start, start + length), bytes.length);
    } catch (error) {
      this.rethrow(error, 'its list of parts');
    }
    if (this.has('content.xml')) this.refuse('This is an OpenDocument (ods) file.', SAVE_AS);
    if (this.has('xl/workbook.bin')) this.refuse('This is a binary (xlsb) workbook.', SAVE_AS);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  /** Those of a part, or of the package for `''`. */
  async relationshipsOf(source: string): Promise<Relationship[]> {
    const { dir, base } = posix.parse(source);
    const list = posix.join(dir, '_rels', `${base}.rels`);
    const found: Relationship[] = [];
    if (!this.has(list)) return found;
    await this.parse(list, {
      open: (name, { Id: id = '', Type: type = '', Target: target = '' }) => {
        if (name !== 'Relationship') return;
        const part = posix.resolve('/', dir, target.replaceAll('\\', '/')).slice(1);
        found.push({
          id,
          type: posix.basename(type),
          part: this.has(part) ? part : part.replaceAll('%20', ' '),
        });
      },
    });
    return found;
  }

  /** A part is unpacked twice, so that one that is damaged or too large is refused before any of it is kept. */
  async parse(part: string, handlers: XmlHandlers, preview?: (text: string) => void): Promise<void> {
    const entry = this.entries.get(part.toLowerCase()) ?? this.damaged(`it lacks ${part}`);
    const text = async function* (onBytes?: (count: number) => void): AsyncGenerator<string> {
      const decoder = new Decoder();
      for await (const bytes of unpackEntry(entry)) {
        onBytes?.(bytes.length);
        yield decoder.decode(bytes, false);
      }
    };
    try {
      for await (const piece of text((count) => this.count(count))) preview?.(piece);
      await parseXml(text(), this.sink, handlers);
    } catch (error) {
      this.rethrow(error, part);
    }
  }

  damaged(reason: string): never {
    return this.refuse(
      `This is not a whole xlsx workbook: ${reason}.`,
      'Is it cut short or damaged? Save it again.',
    );
  }

  tooLarge(message: string, limit = 'wholeFileBytes'): never {
    return this.refuse(message, `Save it as CSV, or ${raiseLimit(limit)}.`, 'size-limit');
  }

  refuse(message: string, hint: string, code = 'data-syntax'): never {
    throw new LoriError([{ code, message, file: this.sink.file, hint }]);
  }

  private count(bytes: number): void {
    const { wholeFileBytes, compression } = this.sink.limits;
    if ((this.unpacked += bytes) > wholeFileBytes)
      this.tooLarge(`The workbook unpacks to more than the limit of ${counted(wholeFileBytes, 'byte')}.`);
    if (this.unpacked > Math.max(FREELY_UNPACKED, this.bytes.length * compression))
      this.tooLarge(
        `The workbook unpacks to more than the limit of ${compression} times its size.`,
        'compression',
      );
  }

  private rethrow(error: unknown, part: string): never {
    const isDamage =
      error instanceof RangeError ||
      error instanceof EncodingError ||
      (error instanceof SyntaxFault && error.code === 'data-syntax') ||
      String((error as NodeJS.ErrnoException).code).startsWith('Z_');
    if (isDamage) this.damaged(`${part} cannot be read`);
    throw error;
  }
}
