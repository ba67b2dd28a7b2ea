import { counted } from '../../../core/index.js';

/** Entities may give this many characters, and `EXPANSION_FACTOR` more for each character of the file. */
const FREE_EXPANSION = 2 ** 22;
const EXPANSION_FACTOR = 20;
const DEEPEST_ENTITY = 64;

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const DECLARATION = /<!--[^]*?(?:-->|$)|<!(ENTITY|ATTLIST)\s((?:[^"'>]+|"[^"]*"|'[^']*')*)/g;
const ENTITY = /^\s*([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/;
const CHARACTER = /&#(x[0-9a-fA-F]+|\d+);/g;
const REFERENCE = /&(#?)([^\s&;]+);/g;

export type Refuse = (message: string, hint: string, code?: string) => never;

/** The general entities of a document type declaration: https://www.w3.org/TR/xml/#sec-entexpand */
export class XmlEntities {
  /** An external entity has no text. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly expanded = new Map<string, string>();
  private spent = 0;

  constructor(
    doctype: string,
    private readonly charactersRead: () => number,
    private readonly refuse: Refuse,
  ) {
    for (const [, keyword, body = ''] of doctype.matchAll(DECLARATION)) {
      if (keyword === 'ATTLIST' && /["']/.test(body))
        refuse('The DOCTYPE gives an attribute a default value.', 'Write the attribute on its elements.');
      const [, name, double, single] = (keyword === 'ENTITY' && ENTITY.exec(body)) || [];
      if (name === undefined || this.declared.has(name) || PREDEFINED.has(name)) continue;
      const text = (double ?? single)?.replace(CHARACTER, (_, code: string) => this.character(code));
      this.declared.set(name, text);
    }
  }

  get names(): Iterable<string> {
    return this.declared.keys();
  }

  /** An entity's whole text. Each use counts against the limit, and only those that are used are expanded. */
  use(name: string, within: readonly string[] = []): string {
    const text = this.expanded.get(name) ?? this.expand(name, within);
    if ((this.spent += text.length) > FREE_EXPANSION + EXPANSION_FACTOR * this.charactersRead()) {
      const limit = `${counted(FREE_EXPANSION, 'character')} plus ${EXPANSION_FACTOR} times the file's length`;
      this.refuse(`Entities expand past the limit of ${limit}.`, 'Write their text out.', 'size-limit');
    }
    return text;
  }

  private expand(name: string, within: readonly string[]): string {
    const refuse = (problem: string, code?: string): never =>
      this.refuse(`The entity &${name}; ${problem}.`, 'Write its text in its place.', code);
    if (!this.declared.has(name)) refuse('is not declared');
    if (within.includes(name)) refuse('refers to itself');
    if (within.length >= DEEPEST_ENTITY)
      refuse(`nests deeper than the limit of ${DEEPEST_ENTITY}`, 'nesting-limit');
    const written = this.declared.get(name) ?? refuse('is external, and LORI loads none');
    if (written.includes('<')) refuse('holds markup, which LORI does not expand');
    const text = written.replace(REFERENCE, (_, isCharacter: string, inner: string) =>
      isCharacter ? this.character(inner) : (PREDEFINED.get(inner) ?? this.use(inner, [...within, name])),
    );
    this.expanded.set(name, text);
    return text;
  }

  private character(code: string): string {
    const point = Number(`0${code}`);
    return point > 0 && point <= 0x10ffff
      ? String.fromCodePoint(point)
      : this.refuse(`&#${code}; is no character.`, 'Mend the entity that has it.');
  }
}
