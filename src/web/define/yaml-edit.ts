import { isMap, isNode, isScalar, parse, parseDocument, stringify, type Node, type YAMLMap } from 'yaml';

// The library's own printer would refold and respace the whole file, so only the part that changes is rewritten.

const FLOW = {
  collectionStyle: 'flow',
  flowCollectionPadding: false,
  lineWidth: 0,
  singleQuote: true,
} as const;

const inline = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value)
    return `{ ${Object.entries(value)
      .map((entry) => entry.map(inline).join(': '))
      .join(', ')} }`;
  // Within brackets, fewer texts can do without quotes.
  return stringify([value], FLOW).trimEnd().slice(1, -1);
};

export const valueIn = (text: string, path: readonly string[]): unknown =>
  path.reduce(
    (part: unknown, key) => (part as Record<string, unknown> | null)?.[key],
    parse(text, { merge: true }),
  );

/** The text with this value at `path`. Comments, and the layout of all else, are kept. */
export function withValue(text: string, path: readonly string[], value: unknown): string {
  const document = parseDocument(text);
  let [map, depth] = [document.contents as unknown, 0];
  while (depth < path.length - 1 && isMap(map) && isMap(map.get(path[depth]))) map = map.get(path[depth++]);
  const [key, ...below] = path.slice(depth) as [string, ...string[]];
  const old = isMap(map) ? map.get(key, true) : undefined;
  const isEmpty = isScalar(old) && old.value === null;
  // Behind an alias, the change would be lost or would spread.
  if (below.length > 0 && old && !isEmpty)
    throw new Error(
      `${path.slice(0, depth + 1).join('.')} is shared with another part of the file. Change it in the editor.`,
    );
  const nested = inline(below.reduceRight((inner, name) => ({ [name]: inner }), value));
  if (isNode(old)) {
    const [start, end] = [old.range![0], endOf(old, text)];
    const before = text.slice(0, start);
    // A list may stand no deeper than its key, but what replaces it must.
    const indent = /\n *$/.test(before) ? '  ' : /\s$/.test(before) ? '' : ' ';
    return before + indent + nested + (text[end] === '#' ? ' ' : '') + text.slice(end);
  }
  if (isMap(map) && map.flow) {
    const end = map.items.length > 0 ? endOf(map.items.at(-1)!.value as Node, text) : map.range![0] + 1;
    return `${text.slice(0, end)}${map.items.length > 0 ? ',' : ''} ${inline(key)}: ${nested}${text.slice(end)}`;
  }
  const [at, indent] = isMap(map) ? endOfBlock(map, text) : [text.trimEnd().length, ''];
  const names = [key, ...below];
  const lines = names.map((name, index) => `${indent}${'  '.repeat(index)}${inline(name)}:`).join('\n');
  return `${text.slice(0, at)}${at > 0 ? '\n' : ''}${lines} ${inline(value)}${text.slice(at) || '\n'}`;
}

/** Where a value ends, before any comment or blank line. */
function endOf(node: Node, text: string): number {
  const last: unknown = 'items' in node && !node.flow ? node.items.at(-1) : undefined;
  const inner = isNode(last) ? last : (last as { value?: unknown } | undefined)?.value;
  if (isNode(inner)) return endOf(inner, text);
  return node.range![0] + text.slice(node.range![0], node.range![1]).trimEnd().length;
}

/** The end of a block's last line, and the indent of its keys. */
function endOfBlock(map: YAMLMap, text: string): [number, string] {
  const [start, end] = [map.range![0], endOf(map, text)];
  return [end + text.slice(end).search(/\n|$/), ' '.repeat(start - text.lastIndexOf('\n', start - 1) - 1)];
}
