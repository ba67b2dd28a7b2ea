import type { VNode } from 'preact';
import type { GraphDescription, Tally } from '../../authoring/describe/graph.js';
import { counted } from '../wording.js';
import { NodeLink, NodeSearch } from './node-view.js';
import { Shares } from './shares.js';

export const GraphView = ({
  graph: { triples, classes, properties },
}: {
  graph: GraphDescription;
}): VNode => (
  <>
    <div>
      <h1>Classes and properties</h1>
      <p class="quiet">
        {counted(triples, 'triple')}, as the files state them. Open one to walk through the data.
      </p>
    </div>
    <NodeSearch />
    <div class="tallies">
      <TallyCard title={counted(classes.total, 'class', 'classes')} unit="members" tally={classes} />
      <TallyCard
        title={counted(properties.total, 'property', 'properties')}
        unit="triples"
        tally={properties}
      />
    </div>
  </>
);

const TallyCard = ({
  title,
  unit,
  tally: { items, total },
}: {
  title: string;
  unit: string;
  tally: Tally;
}): VNode => (
  <section class="card stack tight">
    <div class="heading">
      <h2>{title}</h2>
      <span class="label">{unit}</span>
    </div>
    <Shares
      items={items.map(({ term, count }) => ({ label: <NodeLink term={term} />, count }))}
      most={items[0]?.count ?? 1}
    />
    {items.length < total && <p class="quiet">Only the {items.length} commonest are listed.</p>}
  </section>
);
