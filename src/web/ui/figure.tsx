import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const SERIES = 6;

export const seriesColour = (index: number): string => `var(--series-${(index % SERIES) + 1})`;

/** An element's width in pixels; 0 until it is known. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(element.current?.clientWidth ?? 0);
    // Drawing changes the element's height, which an observer may not do within its own call.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element.current!);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

interface PlotsProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  draw: (width: number, element: Element) => Element[];
  inputs: readonly unknown[];
}

/** Holds what Plot draws, and has it drawn again when the width or an input changes. */
export function Plots({ label, draw, inputs }: PlotsProps): VNode {
  const [element, width] = useWidth();
  useLayoutEffect(() => {
    if (width === 0) return;
    element.current!.replaceChildren(...draw(width, element.current!));
    // Plot labels its groups, which ARIA does not allow on elements without a role.
    for (const group of element.current!.querySelectorAll('g[aria-label]'))
      group.removeAttribute('aria-label');
  }, [width, ...inputs]);
  return <div ref={element} class="plots" role="img" aria-label={label} />;
}

export const Swatch = ({ index }: { index: number }): VNode => (
  <span class="swatch" style={{ background: seriesColour(index) }} />
);

export const Legend = ({ names }: { names: readonly string[] }): VNode => (
  <ul class="legend">
    {names.map((name, index) => (
      <li>
        <Swatch index={index} />
        <bdi>{name}</bdi>
      </li>
    ))}
  </ul>
);
