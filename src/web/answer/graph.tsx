import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AnswerRow } from '../../results/answer.js';
import { useWidth } from '../ui/figure.js';
import { fitted, rulerOf } from '../ui/text-fit.js';
import { counted, degreeText } from '../wording.js';
import { layOut, type GraphLink, type GraphNode } from './graph-layout.js';

/** Of the width, what the labels of both sides may take. */
const LABEL_SHARE = 0.72;
const LABEL_GAP = 12;
const HEADING_PIXELS = 24;

/** `scope` says which rows these are, unless they are all. */
export function Graph({ rows, scope }: { rows: readonly AnswerRow[]; scope?: string }): VNode {
  const [element, width] = useWidth();
  const [pointed, setPointed] = useState<GraphNode['term']>();
  const { left, right, links, lines, moves, leftOut } = layOut(rows);
  const ruler = rulerOf(element.current ?? document.body);
  const wantedBy = (nodes: readonly GraphNode[]): number =>
    Math.max(width * 0.16, ...nodes.map(({ term }) => ruler(term.label) + 2 * LABEL_GAP));
  // A side may have its half, and what the other does not need.
  const share = (own: number, other: number): number =>
    Math.min(own, Math.max((width * LABEL_SHARE) / 2, width * LABEL_SHARE - other));
  const [leftWants, rightWants] = [wantedBy(left), wantedBy(right)];
  const [leftRoom, rightRoom] = [share(leftWants, rightWants), share(rightWants, leftWants)];
  const [top, linePixels] = [moves ? HEADING_PIXELS : 0, lines > 8 ? 24 : 40];
  const xOf = (x: number): number => leftRoom + x * (width - leftRoom - rightRoom);
  const yOf = ({ y }: GraphNode): number => top + y * linePixels;
  const height = top + lines * linePixels;
  const pathOf = ({ from, to }: GraphLink): string => {
    const bend = xOf(Math.min(...right.map(({ x }) => x)));
    const middle = (xOf(0) + bend) / 2;
    return `M${xOf(0)} ${yOf(from)}C${middle} ${yOf(from)} ${middle} ${yOf(to)} ${bend} ${yOf(to)}H${xOf(to.x)}`;
  };
  const isFaint = ({ from, to }: GraphLink): boolean =>
    pointed !== undefined && from.term !== pointed && to.term !== pointed;
  const showNode = (node: GraphNode): VNode => {
    const isLeft = node.x === 0;
    const room = (isLeft ? leftRoom : width - xOf(node.x)) - LABEL_GAP;
    return (
      <g
        class={isLeft ? 'node left' : 'node right'}
        transform={`translate(${xOf(node.x)} ${yOf(node)})`}
        onPointerEnter={() => setPointed(node.term)}
        onPointerLeave={() => setPointed(undefined)}
      >
        <title>{node.term.label}</title>
        <circle r={5} />
        <text x={isLeft ? -LABEL_GAP : LABEL_GAP}>{fitted(node.term.label, room, ruler)}</text>
      </g>
    );
  };
  const caption = [
    scope && `Only the page below is drawn: ${scope}.`,
    moves
      ? 'A line stands for a chain of moves between the start and a term, and ends at the fewest moves.'
      : 'A line joins a subject, on the left, to an object of its row.',
    'The stronger the line, the higher the degree.',
    leftOut > 0 && `${counted(leftOut, 'object')} of long rows ${leftOut === 1 ? 'is' : 'are'} left out.`,
  ];
  return (
    <figure>
      <div ref={element} class="graph-frame">
        {width > 0 && (
          <svg
            class="graph"
            width={width}
            height={height}
            role="img"
            aria-label={`Graph of ${counted(rows.length, 'row')}`}
          >
            {moves !== undefined &&
              [...new Set(right.map(({ x }) => x))].map((x) => (
                <g class="guide" transform={`translate(${xOf(x)} 0)`}>
                  <text y={10}>
                    {(xOf(1) - xOf(0)) / moves > 64
                      ? counted(Math.round(x * moves), 'move')
                      : Math.round(x * moves)}
                  </text>
                  <line y1={top} y2={height} />
                </g>
              ))}
            {links.map((link) => (
              <path
                d={pathOf(link)}
                stroke-width={1 + 1.5 * link.degree}
                opacity={isFaint(link) ? 0.06 : 0.2 + 0.5 * link.degree}
              >
                <title>{`${link.from.term.label} – ${link.to.term.label}: ${degreeText(link.degree)}`}</title>
              </path>
            ))}
            {[...left, ...right].map(showNode)}
          </svg>
        )}
      </div>
      <figcaption>{caption.filter(Boolean).join(' ')}</figcaption>
    </figure>
  );
}
