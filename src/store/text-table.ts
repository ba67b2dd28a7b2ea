import { mix, withRoom } from './arrays.js';

// The text being looked up, as UTF-8 padded with zeros to whole words.
let probeWords = new Int32Array(1024);
let probeBytes = Buffer.from(probeWords.buffer);
let probeLength = 0;
let probeTag = 0;
let probeHash = 0;

function setProbe(tag: number, text: string): void {
  if (text.length * 3 + 4 > probeBytes.length) {
    probeWords = new Int32Array(text.length + 1);
    probeBytes = Buffer.from(probeWords.buffer);
  }
  const length = probeBytes.write(text);
  probeBytes[length] = probeBytes[length + 1] = probeBytes[length + 2] = 0;
  let hash = mix(tag, length << 8);
  for (let word = 0; word * 4 < length; word++) hash = mix(hash, probeWords[word]!);
  probeLength = length;
  probeTag = tag;
  probeHash = hash;
}

// An entry is four words.
const START = 0;
const LENGTH = 1;
const TAG = 2;
const HASH = 3;

/**
 * Numbers distinct pairs of a tag and a text, from 1. It keeps them in typed arrays, off the
 * JavaScript heap. A table may extend another, which must not grow afterwards.
 */
export class TextTable {
  /** The first id of this table's own. */
  readonly first: number;
  private count = 0;
  private entries = new Int32Array(64);
  private words = new Int32Array(256);
  private bytes = Buffer.from(this.words.buffer);
  private wordsUsed = 0;
  /** Open addressing. Holds an entry's index plus 1. */
  private buckets = new Int32Array(32);

  constructor(private readonly base?: TextTable) {
    this.first = base?.end ?? 1;
  }

  /** One more than the last id. */
  get end(): number {
    return this.first + this.count;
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
    return this.findProbe() || this.addProbe();
  }

  tag(id: number): number {
    return id < this.first ? this.base!.tag(id) : this.entries[(id - this.first) * 4 + TAG]!;
  }

  text(id: number): string {
    if (id < this.first) return this.base!.text(id);
    const entry = (id - this.first) * 4;
    const start = this.entries[entry + START]! * 4;
    return this.bytes.toString('utf8', start, start + this.entries[entry + LENGTH]!);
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
      this.bytes = Buffer.from(this.words.buffer);
    }
    for (let word = 0; word < size; word++) this.words[this.wordsUsed + word] = probeWords[word]!;
    const entry = this.count * 4;
    const entries = (this.entries = withRoom(this.entries, entry + 4));
    entries[entry + START] = this.wordsUsed;
    entries[entry + LENGTH] = probeLength;
    entries[entry + TAG] = probeTag;
    entries[entry + HASH] = probeHash;
    this.wordsUsed += size;

    if (this.count * 2 >= this.buckets.length) {
      this.buckets = new Int32Array(this.buckets.length * 2);
      for (let index = 0; index < this.count; index++) this.place(index);
    }
    this.place(this.count);
    return this.first + this.count++;
  }

  private place(index: number): void {
    const mask = this.buckets.length - 1;
    let bucket = this.entries[index * 4 + HASH]! & mask;
    while (this.buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
    this.buckets[bucket] = index + 1;
  }
}
