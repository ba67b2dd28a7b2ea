import { counted } from '../../core/index.js';
import type { Progress } from '../../data/sources/load-files.js';
import { oneLine } from './terminal.js';

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[2K';

let nextDraw: number | undefined;
let isDrawn = false;

/** Shows how a load is going, on a terminal and once it has taken a while. */
export function showProgress({ file, share, triples }: Progress): void {
  const now = performance.now();
  nextDraw ??= now + QUIET_MILLISECONDS;
  if (!process.stderr.isTTY || now < nextDraw) return;
  nextDraw = now + REDRAW_MILLISECONDS;
  const line = `Loading ${String(Math.floor(share * 100)).padStart(3)}%  ${counted(triples, 'triple')}  ${oneLine(file)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  isDrawn = true;
}

export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}
