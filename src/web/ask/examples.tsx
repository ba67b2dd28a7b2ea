import type { VNode } from 'preact';
import { isScript } from '../../language/script/is-script.js';
import type { Catalogue, PredicateEntry } from '../../project/catalogue.js';
import { request } from '../api.js';
import { linkTo } from '../route.js';
import { traces } from '../script-text.js';
import { useSession } from '../session.js';
import { Failure, Spinner } from '../ui/notices.js';
import { Some } from '../ui/some.js';
import { useLoad } from '../use-load.js';

const FIRST_PREDICATES = 24;

/** What can be asked, with examples to click. */
export function Examples(): VNode {
  const { version } = useSession().health;
  const { value, error, reload } = useLoad(
    (signal) => request<Catalogue>('v1/predicates', { signal }),
    [version],
  );
  if (!value)
    return error ? <Failure error={error} onRetry={reload} /> : <Spinner text="Loading examples…" />;
  return (
    <section class="stack tight" hidden={value.predicates.length === 0}>
      <h2 class="label">What you can ask</h2>
      <Some items={value.predicates} first={FIRST_PREDICATES} class="examples" show={showPredicate} />
    </section>
  );
}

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
