import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type Document, type YAMLError } from 'yaml';
import type * as z from 'zod';
import { diagnostic, fail, type Diagnostics, type Place, type Source } from '../../core/index.js';
import { describeIssue, plainIssues } from './schema-issues.js';

// Compiling a validator costs more than checking a small file without one.
const PARSING = { reportInput: true, jitless: true };

export type Path = readonly PropertyKey[];

export interface Entry<T> {
  readonly name: string;
  /** Undefined if it does not fit its schema. */
  readonly value: T | undefined;
  readonly path: Path;
  /** Of its name. */
  readonly at: Place;
}

/** A YAML file's data, and the place of each part of it. */
export class YamlFile {
  private constructor(
    readonly source: Source,
    private readonly document: Document,
    private readonly data: unknown,
  ) {}

  /** Reports every misfit to `errors`. Undefined if the text is not YAML at all. */
  static read(source: Source, schema: z.ZodType, errors: Diagnostics): YamlFile | undefined {
    const document = parseDocument(source.text, {
      schema: 'core',
      merge: true,
      prettyErrors: false,
      logLevel: 'error',
    });
    for (const error of document.errors) {
      errors.add(
        diagnostic(
          'yaml-syntax',
          sentence(error.message),
          { source, offset: error.pos[0] },
          hintFor(error, source),
        ),
      );
    }
    if (document.errors.some(({ code }) => code !== 'DUPLICATE_KEY')) return undefined;
    return errors.attempt(() => {
      const [data, issues] = validate(document, schema, source);
      const file = new YamlFile(source, document, data);
      for (const issue of plainIssues(issues)) {
        for (const { code, message, hint, path, isAboutKey } of describeIssue(issue)) {
          errors.add(
            diagnostic(code, message, isAboutKey ? file.placeOfKey(path) : file.placeOf(path), hint),
          );
        }
      }
      return file;
    });
  }

  /** The part at `path`, if it fits the schema. */
  get<T>(path: Path, schema: z.ZodType<T>): T | undefined {
    return schema.safeParse(this.raw(path), PARSING).data;
  }

  /** The members of the map at `path`, so that one misfit does not hide the errors of the others. */
  entries<T>(path: Path, schema: z.ZodType<T>): Entry<T>[] {
    const map = this.raw(path);
    const names = typeof map === 'object' && map !== null && !Array.isArray(map) ? Object.keys(map) : [];
    return names.map((name) => {
      const own = [...path, name];
      return { name, value: this.get(own, schema), path: own, at: this.placeOfKey(own) };
    });
  }

  placeOf(path: Path): Place {
    return this.placeOfNode(this.find(path).value);
  }

  placeOfKey(path: Path): Place {
    const { key, value } = this.find(path);
    return this.placeOfNode(key ?? value);
  }

  /** For the string at `path`, where each of its offsets lies in the file. */
  locator(path: Path): (offset: number) => Place {
    const node = this.find(path).value;
    const { source, offset: start } = this.placeOfNode(node);
    if (!isScalar(node)) return () => ({ source, offset: start });
    const text = String(node.value);
    const first =
      node.type === 'PLAIN'
        ? start
        : node.type?.startsWith('BLOCK')
          ? source.text.indexOf('\n', start)
          : start + 1;
    // Quoting and folding add characters, so the two texts are walked side by side.
    const offsets: number[] = [];
    for (let index = 0, at = first; index <= text.length; index++) {
      const character = text[index] ?? ' ';
      const found = /\s/.test(character) ? at : source.text.indexOf(character, at);
      offsets.push((at = found < 0 || found > node.range![1] ? at : found));
      at++;
    }
    return (offset) => ({ source, offset: Math.min(offsets[offset] ?? start, source.text.length) });
  }

  private raw(path: Path): unknown {
    return path.reduce(
      (part: unknown, key) => (part as Record<PropertyKey, unknown> | null | undefined)?.[key],
      this.data,
    );
  }

  private placeOfNode(node: unknown): Place {
    return { source: this.source, offset: (isNode(node) && node.range?.[0]) || 0 };
  }

  /** The node at `path`, or the nearest above it. */
  private find(path: Path): { key?: unknown; value: unknown } {
    let found: { key?: unknown; value: unknown } = { value: this.document.contents };
    for (const step of path) {
      const parent = isAlias(found.value) ? found.value.resolve(this.document) : found.value;
      const item: unknown = isSeq(parent) ? parent.items[Number(step)] : undefined;
      const pair = isMap(parent)
        ? parent.items.findLast(({ key }) => String(key) === String(step))
        : undefined;
      if (!pair && !item) break;
      found = pair ? { key: pair.key, value: pair.value ?? pair.key } : { value: item };
    }
    return found;
  }
}

function validate(
  document: Document,
  schema: z.ZodType,
  source: Source,
): [data: unknown, issues: z.core.$ZodIssue[]] {
  try {
    const data: unknown = document.toJS() ?? {};
    return [data, schema.safeParse(data, PARSING).error?.issues ?? []];
  } catch (error) {
    // A missing anchor, aliases that multiply, or one that contains itself.
    const hint = 'Check the anchors (&name) and aliases (*name), and how deeply the file nests.';
    return fail('yaml-syntax', sentence((error as Error).message), { source, offset: 0 }, hint);
  }
}

const sentence = (message: string): string => message.split('\n')[0]!.replace(/\.?$/, '.');

function hintFor({ code }: YAMLError, { text }: Source): string {
  if (/^```/m.test(text)) return 'Remove the ``` lines. They belong to Markdown.';
  if (/^[ -]*\u00a0|:\u00a0/m.test(text))
    return 'The file has a no-break space, as pasting from a web page leaves. Retype the spaces.';
  if (code === 'DUPLICATE_KEY') return 'A name may be defined only once. Rename or remove one of the two.';
  if (/^ *\t/m.test(text)) return 'Indent with spaces.';
  if (code === 'MULTIPLE_DOCS') return 'Remove the --- line, or put what follows it in a file of its own.';
  return "Check the indentation, and put quotes around text that has ': ' or ' #' or starts with { [ or a quote.";
}
