import { and, call, or, text, type Expression } from '../protocol/syntax.js';

// SPARQL cannot fold a name as `foldName` does, so a store is asked for more than is wanted.

const UNUSUAL = '[^ -~]|%[0-9A-Fa-f][0-9A-Fa-f]';

/** Holds for each label, literal and IRI that may be called one of these folded names. */
export function mayBeCalled(names: readonly string[], value: Expression): Expression {
  const spelling = call('str', value);
  const ends = (patterns: readonly string[]): Expression => text(`(^|[/#:])(${patterns.join('|')})[/#]*$`);
  const plain = names.map((name) => `[ _]*${name.replace(/[^a-z0-9 ]/g, '.').replaceAll(' ', '[ _]+')}[ _]*`);
  // Any of a name's letters may be spelt with an unusual character, but the usual ones are in order.
  const loose = names.map((name) =>
    name
      .replace(/[^!-~]/g, '')
      .replace(/[^a-z0-9]/g, '.')
      .replace(/./g, '$&?'),
  );
  const usual = call('replace', spelling, text(`${UNUSUAL}|[ _]`), text(''));
  return or(
    call('regex', spelling, ends(plain), text('i')),
    and(call('regex', spelling, text(UNUSUAL)), call('regex', usual, ends(loose), text('i'))),
  );
}
