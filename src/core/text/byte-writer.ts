const WORD = 8;
const [SPACE, QUOTE, ZERO, BACKSLASH, TILDE] = [0x20, 0x22, 0x30, 0x5c, 0x7e];

/** Gathers text as UTF-8, without a string for the whole. */
export class ByteWriter {
  /** How many bytes it holds. Lowering this takes the last ones back. */
  length = 0;
  private bytes = Buffer.alloc(64);
  private view = new DataView(this.bytes.buffer);

  static of(text: string): ByteWriter {
    const writer = new ByteWriter();
    writer.text(text);
    return writer;
  }

  text(text: string): void {
    this.makeRoom(text.length * 3);
    this.length += this.bytes.write(text, this.length);
  }

  /** Writes the bytes only if they are all printable ASCII, without `"` or `\`. */
  tryPlain(from: Uint8Array, start: number, end: number): boolean {
    const count = end - start;
    this.makeRoom(count);
    const { bytes, length } = this;
    for (let index = 0; index < count; index++) {
      const code = from[start + index]!;
      if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) return false;
      bytes[length + index] = code;
    }
    this.length += count;
    return true;
  }

  /** For a whole number from 0 up to 2³¹. */
  digits(number: number): void {
    let count = 1;
    for (let bound = 10; bound <= number; bound *= 10) count++;
    this.makeRoom(count);
    for (let at = (this.length += count), rest = number | 0; count-- > 0; rest = (rest / 10) | 0)
      this.bytes[--at] = ZERO + (rest % 10);
  }

  /** Writes what another holds. A few words are moved in less time than a call to copy them takes. */
  copy(from: ByteWriter, start = 0, end = from.length): void {
    this.makeRoom(end - start);
    const [source, target, shift] = [from.view, this.view, this.length - start];
    for (let at = start; at < end; at += WORD)
      target.setBigInt64(at + shift, source.getBigInt64(at, true), true);
    this.length = end + shift;
  }

  /** Gives up what it holds. */
  take(): Buffer {
    const taken = Buffer.allocUnsafe(this.length);
    this.bytes.copy(taken, 0, 0, this.length);
    this.length = 0;
    return taken;
  }

  /** With a word to spare, since words are moved whole. */
  private makeRoom(more: number): void {
    if (this.length + more + WORD > this.bytes.length) this.grow(this.length + more + WORD);
  }

  private grow(least: number): void {
    const former = this.bytes;
    this.bytes = Buffer.alloc(Math.max(least, former.length * 2));
    this.view = new DataView(this.bytes.buffer);
    former.copy(this.bytes);
  }
}
