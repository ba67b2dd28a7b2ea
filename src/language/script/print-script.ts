import { quote, type Place, type Source } from '../../core/index.js';
import type { Argument, Call, NamedArgument, SimpleItem, Statement } from './syntax.js';

/** To print another kind of node, add it here. The compiler then asks for its case below. */
type PrintedKind = 'call' | 'text' | 'wildcard';

/** A syntax node that a program builds: it has no place or label, and holds only kinds that can be printed. */
export type Unplaced<T> = T extends readonly (infer Element)[]
  ? readonly Unplaced<Element>[]
  : T extends { readonly kind: Exclude<(Argument | SimpleItem)['kind'], PrintedKind> }
    ? never
    : T extends object
      ? { readonly [Key in keyof T as Exclude<Key, 'at' | 'label'>]: Unplaced<T[Key]> }
      : T;

/** Prints statements, one to a line. Returns them with their places in that text, as the parser would. */
export function printScript(
  statements: readonly Unplaced<Statement>[],
  file = '',
): { source: Source; statements: Statement[] } {
  const source = { file, text: '' };

  /** Appends text, and returns the place where it begins. */
  function write(text: string): Place {
    const offset = source.text.length;
    source.text += text;
    return { source, offset };
  }

  function list<Node, Placed>(
    nodes: readonly Node[],
    separator: string,
    print: (node: Node) => Placed,
  ): Placed[] {
    return nodes.map((node, index) => {
      if (index > 0) write(separator);
      return print(node);
    });
  }

  function argument(node: Unplaced<Argument>): Argument {
    switch (node.kind) {
      case 'wildcard':
        return { ...node, at: write('_') };
      case 'text': {
        // A script cannot spell a line break inside quotes.
        const text = node.text.replace(/[\r\n]+/g, ' ');
        return { ...node, text, at: write(node.isQuoted ? quote(text) : text) };
      }
    }
  }

  function namedArgument({ name, value }: Unplaced<NamedArgument>): NamedArgument {
    const at = write(`${name}=`);
    return { name, value: argument(value), at };
  }

  function call(node: Unplaced<Call>): Call {
    const at = write(`${node.name}(`);
    const args = list(node.args, ', ', argument);
    if (args.length > 0 && node.named.length > 0) write(', ');
    const named = list(node.named, ', ', namedArgument);
    write(')');
    return { ...node, args, named, at };
  }

  function statement(node: Unplaced<Statement>): Statement {
    const at = write('');
    const body = list(node.body, ', ', call);
    if (node.head) write(' -> ');
    return { body, head: node.head && call(node.head), at };
  }

  return { source, statements: list(statements, '\n', statement) };
}
