import { diagnostic, nameKey, quoted, suggest, type Diagnostic } from '../core/index.js';
import { fieldsOf, keysOf, stemsOf, type Predicate } from '../language/index.js';

/** Warns of a word that two of a predicate's fields share, and of `words` for something that it lacks. */
export function wordWarnings(predicate: Predicate): Diagnostic[] {
  const { name, at, words, phrases, description = '' } = predicate;
  const fields = fieldsOf(predicate).map(({ field }) => field.name);
  const keyOf = (text: string): string => stemsOf(text).sort().join(' ');
  const owners = new Map(fields.map((field) => [keyOf(field), field]));
  const said = new Set(
    [name, description, ...phrases.map(({ text }) => text.replace(/[()[\]|]/g, ' '))]
      .flatMap(keysOf)
      .flatMap(stemsOf),
  );
  const warnings: Diagnostic[] = [];
  for (const [key, synonyms] of words) {
    const field = key === 'event' ? undefined : fields.find((each) => nameKey(each) === nameKey(key));
    if (!field && key !== 'event' && !stemsOf(key).every((stem) => said.has(stem))) {
      const hint = suggest(key, [...fields, 'event'], 'Name a field, event, or a word of a phrase.');
      warnings.push(
        diagnostic(
          'unused-words',
          `${name} has words for ${quoted(key)}, but no such field or word.`,
          at,
          hint,
        ),
      );
    }
    for (const word of field ? synonyms : []) {
      const owner = owners.get(keyOf(word)) ?? field!;
      owners.set(keyOf(word), owner);
      const hint = 'Keep it for one of them. A question that uses it may be refused as ambiguous.';
      if (owner !== field)
        warnings.push(
          diagnostic(
            'shared-word',
            `In ${name}, ${owner} and ${field} are both called ${quoted(word)}.`,
            at,
            hint,
          ),
        );
    }
  }
  return warnings;
}
