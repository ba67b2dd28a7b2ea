import { OPERATIONS } from '../../engine/index.js';
import { BuiltinTable, wordingsOf, type Mappings } from '../../language/index.js';
import { Namer, type Words } from './words.js';

const shapesOf = (text: string): string[] =>
  wordingsOf({ text }).map((wording) =>
    wording
      .replace(/\{[^{}]*\}/g, '{}')
      .replace(/\s+/g, ' ')
      .trim()
      .toLowerCase(),
  );

/** Keeps the draft's names and phrases clear of the project's, of LORI's own, and of each other. */
export class Register {
  private readonly namer: Namer;
  private readonly builtIn: ReadonlySet<string>;
  private readonly taken: Set<string>;

  constructor({ predicates, operators }: Mappings) {
    this.namer = new Namer([...predicates.names(), ...operators.names()]);
    this.builtIn = new Set(
      [...new BuiltinTable().names(), ...OPERATIONS.map(({ name }) => name)].map((name) =>
        name.toUpperCase(),
      ),
    );
    this.taken = new Set(
      predicates.values().flatMap(({ phrases }) => phrases.flatMap(({ text }) => shapesOf(text))),
    );
  }

  name(words: Words): string {
    const name = words.join('_').toUpperCase();
    return this.namer.name(this.builtIn.has(name) ? `${name}_RECORD` : name);
  }

  /** The first of these that is free, if any is. */
  phrases(options: readonly (string | undefined)[]): string[] {
    const phrase = options.find((each) => each && !shapesOf(each).some((shape) => this.taken.has(shape)));
    for (const shape of phrase ? shapesOf(phrase) : []) this.taken.add(shape);
    return phrase ? [phrase] : [];
  }
}
