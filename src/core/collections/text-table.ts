import type { ByteWriter } from '../text/byte-writer.js';
import { mix, withRoom } from './arrays.js';

// Buffer's own `toString` and `write` call these, after checks that take as long again.
interface Bytes extends Buffer {
  utf8Slice(start: number, end: number): string;
  latin1Slice(start: number, end: number): string;
  utf8Write(text: string, offset: number): number;
}

const bytesOf = (words: Int32Array): Bytes =>
  Buffer.from<ArrayBufferLike>(words.buffer, words.byteOffset, words.byteLength) as Bytes;

/** V8 may keep a longer string in parts, which are slow to read by the character. */
const SHORT = 12;

// The text being looked up, as UTF-8 padded with zeros to whole words.
let probeWords = new Int32Array(1024);
let probeBytes = bytesOf(probeWords);
let probeLength = 0;
let probeTag = 0;
let probeHash = 0;

function setProbe(tag: number, text: string): void {
  if (text.length * 3 + 4 > probeBytes.length) {
    probeWords = new Int32Array(text.length + 1);
    probeBytes = bytesOf(probeWords);
  }
  // Short ASCII is copied in less time than the call to encode it takes.
  let length = 0;
  if (text.length <= SHORT)
    for (let code; length < text.length && (code = text.charCodeAt(length)) < 0x80;)
      probeBytes[length++] = code;
  if (length < text.length) length = probeBytes.utf8Write(text, 0);
  probeBytes[length] = probeBytes[length + 1] = probeBytes[length + 2] = 0;
  let hash = mix(tag, length << 8);
  for (let word = 0; word * 4 < length; word++) hash = mix(hash, probeWords[word]!);
  probeLength = length;
  probeTag = tag;
  // The hash is negative unless the text is ASCII, which is quicker to read back.
  probeHash = length === text.length ? hash & 0x7fffffff : hash | 0x80000000;
}

// An entry is four words.
const START = 0;
const LENGTH = 1;
const TAG = 2;
const HASH = 3;

export interface TextTableState {
  readonly entries: Int32Array;
  readonly words: Int32Array;
  readonly buckets: Int32Array;
}

/**
 * Numbers distinct pairs of a tag and a text, from 1. It keeps them in typed arrays, off the
 * JavaScript heap. A table may extend another, which must not grow afterwards.
 */
export class TextTable {
  /** The first id of this table's own. */
  readonly first: number;
  /** How many ids after its last entry are given out by others. */
  skipped = 0;
  private count: number;
  private entries: Int32Array;
  private words: Int32Array;
  /** A view of `words`, made when it is first needed. */
  private bytes: Bytes | undefined;
  private wordsUsed: number;
  /** Open addressing. Holds an entry's index plus 1. */
  private buckets: Int32Array;

  constructor(
    private readonly base?: TextTable,
    state?: TextTableState,
  ) {
    this.first = base?.end ?? 1;
    this.count = (state?.entries.length ?? 0) / 4;
    this.wordsUsed = state?.words.length ?? 0;
    this.entries = state?.entries ?? new Int32Array(16);
    this.words = state?.words ?? new Int32Array(16);
    this.buckets = state?.buckets ?? new Int32Array(16);
  }

  get state(): TextTableState {
    return {
      entries: this.entries.subarray(0, this.count * 4),
      words: this.words.subarray(0, this.wordsUsed),
      buckets: this.buckets,
    };
  }

  /** One more than the last id. */
  get end(): number {
    return this.first + this.count + this.skipped;
  }

  /** How much text this table itself holds. */
  get byteLength(): number {
    return this.wordsUsed * 4;
  }

  /** The id, or 0. */
  find(tag: number, text: string): number {
    setProbe(tag, text);
    return this.findProbe();
  }

  add(tag: number, text: string): number {
    setProbe(tag, text);
    const known = this.findProbe();
    if (known) return known;
    if (this.count * 2 >= this.buckets.length) this.reserve(1);
    const id = this.addProbe();
    this.place(id - this.first);
    return id;
  }

  /** A new id, for a text that nobody will look up. */
  append(tag: number, text: string): number {
    setProbe(tag, text);
    return this.addProbe();
  }

  /** Makes room for so many more texts, which saves placing each anew as it grows. */
  reserve(more: number): void {
    const count = this.count + more;
    this.entries = withRoom(this.entries, count * 4);
    if (count * 2 <= this.buckets.length) return;
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(count * 2)));
    for (let index = 0; index < this.count; index++) this.place(index);
  }

  /** As `ByteWriter.tryPlain`, of an entry's text. */
  writePlain(id: number, out: ByteWriter): boolean {
    const owner = this.ownerOf(id);
    const { entries, first } = owner;
    const start = entries[(id - first) * 4 + START]! * 4;
    return out.tryPlain(
      (owner.bytes ??= bytesOf(owner.words)),
      start,
      start + entries[(id - first) * 4 + LENGTH]!,
    );
  }

  tag(id: number): number {
    const { entries, first } = this.ownerOf(id);
    return entries[(id - first) * 4 + TAG]!;
  }

  text(id: number): string {
    const owner = this.ownerOf(id);
    const { entries, first } = owner;
    const bytes = (owner.bytes ??= bytesOf(owner.words));
    const start = entries[(id - first) * 4 + START]! * 4;
    const end = start + entries[(id - first) * 4 + LENGTH]!;
    return entries[(id - first) * 4 + HASH]! < 0
      ? bytes.utf8Slice(start, end)
      : bytes.latin1Slice(start, end);
  }

  private ownerOf(id: number): TextTable {
    if (id >= this.first) return this;
    let table = this.base!;
    while (id < table.first) table = table.base!;
    return table;
  }

  /** Moves each entry, and its text, to a new id. Only for a table that extends none and has no extension. */
  renumber(newIds: Int32Array): void {
    const { count, entries, words, buckets } = this;
    const formerIndexes = new Int32Array(count);
    for (let index = 0; index < count; index++) formerIndexes[newIds[index + 1]! - 1] = index;
    this.entries = new Int32Array(count * 4);
    this.words = new Int32Array(this.wordsUsed);
    this.bytes = undefined;
    for (let index = 0, used = 0; index < count; index++) {
      const former = formerIndexes[index]! * 4;
      for (let field = 0; field < 4; field++)
        this.entries[index * 4 + field] = field === START ? used : entries[former + field]!;
      const start = entries[former + START]!;
      for (let word = 0; word * 4 < entries[former + LENGTH]!; word++)
        this.words[used++] = words[start + word]!;
    }
    for (let bucket = 0; bucket < buckets.length; bucket++) buckets[bucket] = newIds[buckets[bucket]!]!;
  }

  private findProbe(): number {
    const inherited = this.base?.findProbe();
    if (inherited) return inherited;
    const { buckets, entries, words } = this;
    const mask = buckets.length - 1;
    for (let bucket = probeHash & mask; buckets[bucket] !== 0; bucket = (bucket + 1) & mask) {
      const index = buckets[bucket]! - 1;
      const entry = index * 4;
      if (entries[entry + HASH] !== probeHash || entries[entry + TAG] !== probeTag) continue;
      if (entries[entry + LENGTH] !== probeLength) continue;
      const start = entries[entry + START]!;
      let word = 0;
      while (word * 4 < probeLength && words[start + word] === probeWords[word]) word++;
      if (word * 4 >= probeLength) return this.first + index;
    }
    return 0;
  }

  private addProbe(): number {
    const size = (probeLength + 3) >>> 2;
    if (this.wordsUsed + size > this.words.length) {
      this.words = withRoom(this.words, this.wordsUsed + size);
      this.bytes = undefined;
    }
    for (let word = 0; word < size; word++) this.words[this.wordsUsed + word] = probeWords[word]!;
    const entry = this.count * 4;
    const entries = (this.entries = withRoom(this.entries, entry + 4));
    entries[entry + START] = this.wordsUsed;
    entries[entry + LENGTH] = probeLength;
    entries[entry + TAG] = probeTag;
    entries[entry + HASH] = probeHash;
    this.wordsUsed += size;

    return this.first + this.count++;
  }

  private place(index: number): void {
    const mask = this.buckets.length - 1;
    let bucket = this.entries[index * 4 + HASH]! & mask;
    while (this.buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
    this.buckets[bucket] = index + 1;
  }
}
