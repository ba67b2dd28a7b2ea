import type { VNode } from 'preact';
import { isScript } from '../../language/script/is-script.js';
import type { Catalogue, PredicateEntry } from '../../project/catalogue.js';
import { request } from '../api.js';
import { linkTo } from '../route.js';
import { traces } from '../script-text.js';
import { useSession } from '../session.js';
import { Pending } from '../ui/notices.js';
import { Some } from '../ui/some.js';
import { useContents, useProfile } from '../use-contents.js';
import { useLoad } from '../use-load.js';
import { counted } from '../wording.js';

const FIRST_PREDICATES = 24;

/** What can be asked, with examples to click. */
export function Examples(): VNode {
  const { version } = useSession().health;
  const catalogue = useLoad((signal) => request<Catalogue>('v1/predicates', { signal }), [version]);
  const starters = useContents().value?.predicates;
  const { value } = catalogue;
  if (!value) return <Pending loading={catalogue} text="Loading examples…" />;
  const withStarters = (predicate: PredicateEntry): PredicateEntry =>
    predicate.examples.length > 0
      ? predicate
      : { ...predicate, examples: starters?.find(({ name }) => name === predicate.name)?.questions ?? [] };
  return (
    <section class="stack tight" hidden={value.predicates.length === 0}>
      <h2 class="label">What you can ask</h2>
      <Some
        items={value.predicates.map(withStarters)}
        first={FIRST_PREDICATES}
        class="examples"
        show={showPredicate}
      />
    </section>
  );
}

/** Questions about each column of a table that was just added. */
export function TableExamples({ table }: { table: string }): VNode {
  const profile = useProfile('tables', table);
  if (!profile.value) return <Pending loading={profile} text="Looking at the table…" />;
  const { rows, columns, questions } = profile.value;
  const all = new Set([...questions, ...columns.flatMap((column) => column.questions.slice(0, 1))]);
  return (
    <section class="stack tight">
      <h2 class="label">
        It has {counted(rows, 'row')} and {counted(columns.length, 'column')}.{' '}
        <a href={linkTo('data', { table })}>See what is in them</a>, or begin with one of these.
      </h2>
      <Questions questions={[...all]} class="starters" />
    </section>
  );
}

export const Questions = ({
  questions,
  class: name,
}: {
  questions: readonly string[];
  class: string;
}): VNode => (
  <ul class={name}>
    {questions.map((q) => (
      <li>
        <a href={linkTo('ask', { q })}>{q}</a>
      </li>
    ))}
  </ul>
);

/** Questions, and traces, which no question can ask. Else scripts, else a call that leaves its names free. */
function examplesOf({ name, params, examples }: PredicateEntry): readonly string[] {
  const questions = examples.filter((example) => !isScript(example) || traces(example));
  if (examples.length > 0) return questions.length > 0 ? questions : examples;
  return params.every((each) => each.type === 'name' || each.default !== undefined) ? [`${name}()`] : [];
}

function showPredicate(predicate: PredicateEntry): VNode {
  const { name, description, params, phrases, measures } = predicate;
  return (
    <>
      <h3>{description ?? name}</h3>
      {examplesOf(predicate).map((text) => (
        <a href={linkTo('ask', isScript(text) ? { script: text } : { q: text })}>
          {isScript(text) ? <code>{text}</code> : text}
        </a>
      ))}
      <details>
        <summary>Ways to ask</summary>
        <ul>
          {phrases.map((phrase) => (
            <li>{phrase}</li>
          ))}
          {measures.map((measure) => (
            <li>
              … with ({measure.terms.join('|')}) {measure.name}
            </li>
          ))}
          <li>
            <code>
              {name}({params.map((each) => each.name).join(', ')})
            </code>
          </li>
        </ul>
      </details>
    </>
  );
}
