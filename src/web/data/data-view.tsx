import type { VNode } from 'preact';
import { AddDataButton } from '../intake/intake.js';
import { linkTo, type Route } from '../route.js';
import { Empty, Pending, Warnings } from '../ui/notices.js';
import { Sidebar } from '../ui/sidebar.js';
import { useContents } from '../use-contents.js';
import { GraphView } from './graph-view.js';
import { NodeView } from './node-view.js';
import { ProfileView } from './profile-view.js';

/** What the data holds, before any question. */
export function DataView({ route }: { route: Route }): VNode {
  const contents = useContents();
  if (!contents.value) return <Pending loading={contents} text="Looking at the data…" />;
  const { tables, predicates, graph, warnings } = contents.value;
  const sections: [title: string, entries: [text: string, params: Route['params']][]][] = [
    ['Tables', tables.map(({ name }) => [name, { table: name }])],
    ['RDF', graph ? [['Classes and properties', { graph: '' }]] : []],
    [
      'Kinds of event',
      predicates.filter(({ isOpen }) => isOpen).map(({ name }) => [name, { predicate: name }]),
    ],
  ];
  const [first] = sections.flatMap(([, entries]) => entries);
  const ofNoTable = warnings.filter(({ file }) => !tables.some(({ files }) => files.includes(file!)));
  if (!first) {
    return (
      <>
        <h1 class="unseen">Data</h1>
        <Warnings diagnostics={warnings} />
        <Empty title="There is no data to show">
          <AddDataButton isPrimary />
        </Empty>
      </>
    );
  }
  const params = Object.keys(route.params).length > 0 ? route.params : first[1];
  const { table, predicate, node } = params;
  return (
    <div class="split">
      <Sidebar label="Tables and events" visit={route}>
        {sections.map(
          ([title, entries]) =>
            entries.length > 0 && (
              <div>
                <h2 class="label">{title}</h2>
                <ul class="entries">
                  {entries.map(([text, own]) => (
                    <li>
                      <a
                        href={linkTo('data', own)}
                        aria-current={linkTo('data', own) === linkTo('data', params) ? 'true' : undefined}
                      >
                        <bdi>{text}</bdi>
                      </a>
                    </li>
                  ))}
                </ul>
              </div>
            ),
        )}
        <AddDataButton />
      </Sidebar>
      <div class="stack" key={linkTo('data', params)}>
        {params === first[1] && <Warnings diagnostics={ofNoTable} />}
        {table !== undefined ? (
          <ProfileView kind="tables" name={table} files={tables.find(({ name }) => name === table)?.files} />
        ) : predicate !== undefined ? (
          <ProfileView
            kind="predicates"
            name={predicate}
            about={predicates.find(({ name }) => name === predicate)?.description}
          />
        ) : node !== undefined ? (
          <NodeView node={node} />
        ) : (
          graph && <GraphView graph={graph} />
        )}
      </div>
    </div>
  );
}
