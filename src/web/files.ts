import type { Diagnostic } from '../core/diagnostics/diagnostic.js';
import type { FileEntry } from '../hosts/server/file-names.js';
import { request, send } from './api.js';

/** A file as the server has it. */
export interface Saved {
  /** With `\n` for its line ends. */
  readonly text: string;
  readonly tag: string;
  readonly lineEnd: string;
}

export const filePath = (name: string): string =>
  `v1/files/${name.split('/').map(encodeURIComponent).join('/')}`;

/** A proxy that compresses marks the tag as weak, though it is still that of the content. */
const tagIn = (headers: Headers): string => (headers.get('ETag') ?? '').replace(/^W\//, '');

/** People also save in UTF-16 and Windows-1252. Read as UTF-8, such a file would be spoilt by the next save. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export async function readFile(name: string, signal?: AbortSignal): Promise<Saved> {
  const { headers, body } = await send(filePath(name), { signal });
  const text = decode(new Uint8Array(await body.arrayBuffer()));
  return {
    text: text.replace(/\r\n?/g, '\n'),
    tag: tagIn(headers),
    lineEnd: text.includes('\r\n') ? '\r\n' : '\n',
  };
}

/** Refused with 412 unless the server's file still has the tag, or there is neither. */
export async function writeFile(
  name: string,
  body: Blob | string,
  tag: string | undefined,
): Promise<{ tag: string; warnings: readonly Diagnostic[] }> {
  const guard: Record<string, string> = tag === undefined ? { 'If-None-Match': '*' } : { 'If-Match': tag };
  const headers = { 'Content-Type': 'application/octet-stream', ...guard };
  const reply = await send(filePath(name), { method: 'PUT', body, headers });
  const { warnings } = JSON.parse(await reply.body.text()) as { warnings: Diagnostic[] };
  return { tag: tagIn(reply.headers), warnings };
}

export const currentTag = async (name: string): Promise<string> =>
  tagIn((await send(filePath(name), { method: 'HEAD' })).headers);

/** Undefined for a file that is not there. */
export const readIfAny = async (name: string): Promise<Saved | undefined> =>
  (await listFiles()).some((file) => file.name === name) ? readFile(name) : undefined;

/** Saves text with the line ends that the file had. */
export const saveText = (name: string, text: string, base?: Saved): ReturnType<typeof writeFile> =>
  writeFile(name, text.replaceAll('\n', base?.lineEnd ?? '\n'), base?.tag);

export const listFiles = async (signal?: AbortSignal): Promise<FileEntry[]> =>
  (await request<{ files: FileEntry[] }>('v1/files', { signal })).files;

/** `stem.yaml`, or `stem-2.yaml` if that is taken, and so on. */
export async function freeName(stem: string, alsoTaken: readonly string[] = []): Promise<string> {
  const taken = [...(await listFiles()).map(({ name }) => name), ...alsoTaken];
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? `-${count}` : ''}.yaml`;
    if (!taken.includes(name)) return name;
  }
}

/** The file that holds the settings of a table. */
export const settingsFileOf = (table: string): string => `${table.replace(/^data\//, 'tables/')}.yaml`;
