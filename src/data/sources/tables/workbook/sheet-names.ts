import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { unescaped } from './escapes.js';
import { zipEntries, type ReadBytes } from './zip.js';

const MOST_BYTES = 2 ** 24;
const SHEET_NAME =
  /<(?:[\w.-]+:)?sheet(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*?\s+name\s*=\s*(["'])([^<]*?)\1/g;

/**
 * The names of a workbook's sheets, which mappings need before any data is read. It reads only
 * the list of sheets, and loads no parser. A damaged file has none: reading its data says why.
 */
export function sheetNamesIn(path: string): string[] {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const read: ReadBytes = (start, length) => {
      const bytes = Buffer.alloc(Math.min(length, MOST_BYTES));
      return bytes.subarray(0, readSync(file!, bytes, 0, bytes.length, start));
    };
    const entries = [...zipEntries(read, fstatSync(file).size)];
    const [, entry] = entries.find(([name]) => /^(?:[^/]+\/)?(?:work)?book[^/]*\.xml$/.test(name))!;
    const xml = entry.isStored
      ? entry.packed()
      : inflateRawSync(entry.packed(), { maxOutputLength: MOST_BYTES });
    const text = xml.toString(xml[0] === 0xff ? 'utf16le' : 'utf8');
    return [...text.matchAll(SHEET_NAME)].map(([, , name]) => unescaped(withoutEntities(name!)));
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A named entity is punctuation, which a prefix drops. */
const withoutEntities = (text: string): string =>
  text.replace(/&(?:#(\w+)|\w+);/g, (_, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ' ',
  );
