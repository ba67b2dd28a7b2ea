import type { VNode } from 'preact';
import { useWidth } from '../ui/figure.js';
import { fitted, rulerOf } from '../ui/text-fit.js';
import { counted, degreeText } from '../wording.js';
import { treeOf, type Chain, type TreeNode } from './tree-layout.js';

const LINE_PIXELS = 28;
const LABEL_GAP = 11;
const WIDEST_INDENT = 44;

/** Chains of links from a start. `scope` says which rows these are, unless they are all. */
export function Tree({ chains, scope }: { chains: readonly Chain[]; scope?: string }): VNode {
  const [element, width] = useWidth();
  const nodes = treeOf(chains);
  const ruler = rulerOf(element.current ?? document.body);
  const indent = Math.min(WIDEST_INDENT, (width * 0.4) / Math.max(...nodes.map(({ depth }) => depth)));
  const [xOf, yOf] = [
    ({ depth }: TreeNode) => 7 + depth * indent,
    (line: number) => (line + 0.5) * LINE_PIXELS,
  ];
  const noteOf = ({ row }: TreeNode): string =>
    [
      row?.count !== undefined && counted(row.count, 'move'),
      row?.times.length === 1 && row.times[0],
      row && row.degree < 1 && degreeText(row.degree),
    ]
      .filter(Boolean)
      .join(' · ');
  return (
    <figure>
      <div ref={element} class="drawing">
        {width > 0 && (
          <svg
            class="graph"
            width={width}
            height={nodes.length * LINE_PIXELS}
            role="img"
            aria-label={`Tree of ${counted(chains.length, 'row')}`}
          >
            {nodes.map(
              (node, line) =>
                node.parent !== undefined && (
                  <path
                    d={`M${xOf(nodes[node.parent]!)} ${yOf(node.parent)}V${yOf(line)}H${xOf(node)}`}
                    stroke-width={1.5}
                    opacity={0.25 + 0.5 * (node.row?.degree ?? 0)}
                  />
                ),
            )}
            {nodes.map((node, line) => {
              const room = width - xOf(node) - LABEL_GAP;
              const label = fitted(node.term.label, room, ruler);
              return (
                <g
                  class={node.depth === 0 ? 'node start' : 'node'}
                  transform={`translate(${xOf(node)} ${yOf(line)})`}
                >
                  <title>{node.term.label}</title>
                  <circle r={5} />
                  <text x={LABEL_GAP}>
                    {label}
                    {ruler(label + noteOf(node)) + LABEL_GAP < room && (
                      <tspan class="quiet" dx={LABEL_GAP}>
                        {noteOf(node)}
                      </tspan>
                    )}
                  </text>
                </g>
              );
            })}
          </svg>
        )}
      </div>
      <figcaption>
        {scope && `Only the page below is drawn: ${scope}. `}
        Each is reached from the one that it hangs under.
      </figcaption>
    </figure>
  );
}
