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

/** `scope` says which rows these are, unless they are all. */
export function Graph({ rows, scope }: { rows: readonly AnswerRow[]; scope?: string }): VNode {
  const [element, width] = useWidth();
  const [pointed, setPointed] = useState<GraphNode['term']>();
  const { left, right, links, lines, leftOut } = layOut(rows);
  const ruler = rulerOf(element.current ?? document.body);
  const wantedBy = (nodes: readonly GraphNode[]): number =>
    Math.max(width * 0.16, ...nodes.map(({ term }) => ruler(term.label) + 2 * LABEL_GAP));
  // A side may have its half, and what the other does not need.
  const share = (own: number, other: number): number =>
    Math.min(own, Math.max((width * LABEL_SHARE) / 2, width * LABEL_SHARE - other));
  const [leftWants, rightWants] = [wantedBy(left), wantedBy(right)];
  const [leftRoom, rightRoom] = [share(leftWants, rightWants), share(rightWants, leftWants)];
  const linePixels = lines > 8 ? 24 : 40;
  const xOf = (x: number): number => leftRoom + x * (width - leftRoom - rightRoom);
  const yOf = ({ y }: GraphNode): number => y * linePixels;
  const height = lines * linePixels;
  const pathOf = ({ from, to }: GraphLink): string => {
    const middle = xOf(0.5);
    return `M${xOf(0)} ${yOf(from)}C${middle} ${yOf(from)} ${middle} ${yOf(to)} ${xOf(1)} ${yOf(to)}`;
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
    'A line joins a subject, on the left, to an object of its row.',
    'The stronger the line, the higher the degree.',
    leftOut > 0 && `${counted(leftOut, 'object')} of long rows ${leftOut === 1 ? 'is' : 'are'} left out.`,
  ];
  return (
    <figure>
      <div ref={element} class="drawing">
        {width > 0 && (
          <svg
            class="graph"
            width={width}
            height={height}
            role="img"
            aria-label={`Graph of ${counted(rows.length, 'row')}`}
          >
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
