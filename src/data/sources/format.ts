import type { Input, Sink } from './sink.js';

/** A file that can be read in any order. */
export interface Slices {
  readonly byteLength: number;
  slice(start: number, end?: number): Promise<ArrayBuffer>;
}

export type SlicingReader = (input: Input & { slices(): Promise<Slices> }, sink: Sink) => Promise<void>;

export interface Format {
  readonly extensions: readonly string[];
  readonly mediaTypes: readonly string[];
  /** A parser is loaded only if a file needs it. */
  readonly reader: () => Promise<SlicingReader>;
  readonly isTable?: boolean;
  readonly isBinary?: boolean;
  /** Whether programs write all of such a file on one line. */
  readonly hasLongLines?: boolean;
}
