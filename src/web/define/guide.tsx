import type { ComponentChildren, VNode } from 'preact';
import { linkTo } from '../route.js';
import { useSession } from '../session.js';
import { Icon } from '../ui/icon.js';
import { counted } from '../wording.js';
import { AddDataButton } from '../intake/intake.js';
import type { Action } from '../use-load.js';
import { DraftButton } from './draft-button.js';

interface GuideProps {
  names: readonly string[];
  edited: readonly string[];
  drafting: Action;
}

/** The way from an empty folder to a first answer, and how far the project has come. */
export function Guide({ names, edited, drafting }: GuideProps): VNode {
  const { health, mayWrite } = useSession();
  const mapping = [...edited, ...names].find((name) => name.startsWith('mappings/'));
  const isRemote = health.source === 'endpoint';
  const done = [
    isRemote || health.triples > 0,
    mapping !== undefined,
    // Without a saved mapping, the predicates are those of a draft in memory.
    health.predicates > 0 && names.some((name) => name.startsWith('mappings/')),
    false,
  ];
  const next = done.indexOf(false);
  const step = (index: number, title: string, text: string, action: ComponentChildren): VNode => (
    <li class={done[index] ? 'done' : undefined} aria-current={index === next ? 'step' : undefined}>
      <span class="number">{done[index] ? <Icon name="check" /> : index + 1}</span>
      <div>
        <h2>
          {title}
          {done[index] && <span class="unseen"> (done)</span>}
        </h2>
        <p class="quiet">{text}</p>
      </div>
      {index <= next && action}
    </li>
  );
  const link = (index: number, href: string, text: string): VNode => (
    <a class={index === next ? 'button primary' : 'button'} href={href}>
      {text}
    </a>
  );
  return (
    <div class="guide-page stack">
      <div>
        <h1>Define what can be asked</h1>
        <p class="quiet">
          A mapping describes the data once, as predicates. A membership file says what “around”, “large” and
          “most” mean.
          {!mayWrite && ' This token may read them, but not change them.'}
        </p>
      </div>
      <ol class="card steps">
        {step(
          0,
          'Add data',
          isRemote
            ? 'The data is in a SPARQL store.'
            : done[0]
              ? `LORI has read ${counted(health.triples, 'triple')}.`
              : 'A table (CSV, xlsx, JSON, Parquet or XES) with a column of dates, or RDF in any common format.',
          mayWrite && !isRemote && <AddDataButton isPrimary={next === 0} />,
        )}
        {step(
          1,
          isRemote ? 'Write a mapping' : 'Draft a mapping',
          isRemote
            ? 'Add a file under Mappings.'
            : 'LORI finds the dated events, and proposes predicates that already run.',
          mayWrite && !isRemote && <DraftButton drafting={drafting} isPrimary={next === 1} />,
        )}
        {step(
          2,
          'Look it over and save',
          done[2]
            ? `The project defines ${counted(health.predicates, 'predicate')}.`
            : 'Rename and reword as you like. A preview shows the rows as you type.',
          mapping && link(2, linkTo('define', { file: mapping }), 'Open a mapping'),
        )}
        {step(3, 'Ask', 'In English, or with a script.', link(3, linkTo('ask'), 'Ask a question'))}
      </ol>
      {mayWrite && health.predicates > 0 && (
        <p class="quiet">
          Data can be asked without a saved mapping too. To say what “high” or “low” means, open a column of
          numbers under <a href={linkTo('data')}>Data</a>.
        </p>
      )}
    </div>
  );
}
