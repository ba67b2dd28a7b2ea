import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Link, Neighbourhood } from '../../authoring/describe/graph.js';
import type { AnswerTerm } from '../../results/answer.js';
import { Term } from '../answer/cells.js';
import { request } from '../api.js';
import { go, linkTo } from '../route.js';
import { fieldsOf } from '../ui/forms.js';
import { Failure, Pending } from '../ui/notices.js';
import { useAction, useLoad } from '../use-load.js';
import { counted, number } from '../wording.js';

const MORE = 50;

const neighboursOf = (
  node: string,
  page?: { offset: number; limit: number },
  signal?: AbortSignal,
): Promise<Neighbourhood> => request('v1/describe/nodes', { query: { node, ...page }, signal });

export function NodeLink({ term }: { term: AnswerTerm }): VNode {
  const node =
    term.type === 'uri' ? `<${term.value}>` : term.type === 'bnode' ? `_:${term.value}` : undefined;
  return node ? (
    <a href={linkTo('data', { node })}>
      <Term term={term} />
    </a>
  ) : (
    <Term term={term} />
  );
}

export const NodeSearch = (): VNode => (
  <form
    class="try"
    role="search"
    onSubmit={(event) => go(linkTo('data', { node: fieldsOf(event).node!.trim() }))}
  >
    <input
      name="node"
      aria-label="Name of a node"
      placeholder="Go to a node by its name…"
      required
      autocomplete="off"
    />
    <button>Go</button>
  </form>
);

/** A node, and links to its neighbours. */
export function NodeView({ node }: { node: string }): VNode {
  const loading = useLoad((signal) => neighboursOf(node, undefined, signal), []);
  if (!loading.value) {
    return (
      <>
        <h1 class="unseen">A node</h1>
        <NodeSearch />
        <Pending loading={loading} text="Looking it up…" />
      </>
    );
  }
  const { node: term, namesakes, links, uses } = loading.value;
  const linksOf = (direction: Link['direction']): ComponentChildren[] =>
    links.filter((link) => link.direction === direction).map((link) => <LinkEntry {...{ node, link }} />);
  return (
    <>
      <div>
        <h1>
          <Term term={term} />
        </h1>
        {term.type === 'uri' && <code class="quiet">{term.value}</code>}
        {namesakes.length > 0 && (
          <p class="quiet">
            Others of that name:{' '}
            {namesakes.map((each, index) => [
              index > 0 && ', ',
              <NodeLink term={each.type === 'uri' ? { ...each, label: each.value } : each} />,
            ])}
          </p>
        )}
      </div>
      <Section title="It has">{linksOf('out')}</Section>
      <Section title="These point to it">{linksOf('in')}</Section>
      <Section title={`It is the property of ${counted(uses?.total ?? 0, 'triple')}, such as`}>
        {(uses?.pairs ?? []).map(([subject, object]) => (
          <div>
            <dt>
              <NodeLink term={subject} />
            </dt>
            <dd>
              <NodeLink term={object} />
            </dd>
          </div>
        ))}
      </Section>
      <NodeSearch />
    </>
  );
}

const Section = ({ title, children }: { title: string; children: ComponentChildren[] }): VNode | null =>
  children.length > 0 ? (
    <section class="stack tight">
      <h2 class="label">{title}</h2>
      <dl class="card links">{children}</dl>
    </section>
  ) : null;

function LinkEntry({ node, link }: { node: string; link: Link }): VNode {
  const { property, direction, total } = link;
  const [terms, setTerms] = useState(link.terms);
  const { run, error } = useAction();
  const more = async (): Promise<void> => {
    const { links } = await neighboursOf(node, { offset: terms.length, limit: MORE });
    const same = links.find((each) => each.direction === direction && each.property.value === property.value);
    setTerms([...terms, ...(same?.terms ?? [])]);
  };
  return (
    <div>
      <dt>
        {direction === 'in' && 'by '}
        <NodeLink term={property} /> {total > 1 && <span class="quiet">{number(total)}</span>}
      </dt>
      <dd>
        <ul>
          {terms.map((term) => (
            <li>
              <NodeLink term={term} />
            </li>
          ))}
        </ul>
        {terms.length < total && (
          <button class="link" onClick={() => run(more)}>
            Show more ({number(total - terms.length)} left)
          </button>
        )}
        <Failure error={error} />
      </dd>
    </div>
  );
}
