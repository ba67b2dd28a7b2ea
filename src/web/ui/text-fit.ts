import { clipped } from '../wording.js';

/** The width of a text in pixels. */
export type Ruler = (text: string) => number;

const canvas = document.createElement('canvas').getContext('2d')!;

/** Measures in an element's font. */
export function rulerOf(element: Element): Ruler {
  const { fontSize, fontFamily } = getComputedStyle(element);
  return (text) => {
    canvas.font = `${fontSize} ${fontFamily}`;
    return canvas.measureText(text).width;
  };
}

/** As much of a text's start as fits in so many pixels. */
export function fitted(text: string, room: number, ruler: Ruler): string {
  // The ellipsis may be wider than the letters that it would replace.
  if (ruler(text) <= room) return text;
  let [low, high] = [1, text.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (ruler(clipped(text, middle)) <= room) low = middle;
    else high = middle - 1;
  }
  return clipped(text, low);
}

/** A text in lines of so many pixels. What does not fit in the last is cut. */
export function wrapped(text: string, room: number, ruler: Ruler, mostLines = Infinity): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean))
    if (lines.length === mostLines || (lines.length > 0 && ruler(`${lines.at(-1)} ${word}`) <= room))
      lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  return lines.map((line) => fitted(line, room, ruler));
}
