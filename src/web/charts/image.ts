import { rulerOf } from '../ui/text-fit.js';

// A picture as a file that needs none of the page's styles. It is built of nodes, so a label stays text.

const SVG = 'http://www.w3.org/2000/svg';
const STYLES =
  'fill fill-opacity stroke stroke-opacity stroke-width opacity font-size font-weight text-anchor dominant-baseline'.split(
    ' ',
  );
const MARGIN = 20;
const LINE_PIXELS = 20;
const PNG_SCALE = 2;

export const drawingsIn = (picture: Element): Element[] => [...picture.querySelectorAll('svg:not(.icon)')];

function node(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): Element {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

function styledCopy(drawing: Element): Element {
  const copy = drawing.cloneNode(true) as Element;
  const [originals, copies] = [drawing, copy].map((each) => [each, ...each.querySelectorAll('*')]);
  for (const [index, element] of copies!.entries()) {
    const style = getComputedStyle(originals![index]!);
    for (const name of ['class', 'style', 'font-family']) element.removeAttribute(name);
    if (element.localName === 'style') element.remove();
    else if (element.localName !== 'title')
      for (const name of STYLES) element.setAttribute(name, style.getPropertyValue(name));
  }
  return copy;
}

function wrapped(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean))
    if (lines.length > 0 && fits(`${lines.at(-1)} ${word}`)) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  return lines;
}

function svgOf(picture: Element, title: string): { text: string; width: number; height: number } {
  const inner = drawingsIn(picture)[0]!.clientWidth;
  const { fontFamily, color } = getComputedStyle(picture);
  const parts: Element[] = [];
  let y = MARGIN;
  const write = (text: string, like: Element, x = MARGIN): void => {
    const { fontSize, fontWeight, color: fill } = getComputedStyle(like);
    for (const line of wrapped(text, (each) => rulerOf(like)(each) * 1.1 < inner))
      parts.push(
        node(
          'text',
          { x, y: (y += LINE_PIXELS) - 6, fill, 'font-size': fontSize, 'font-weight': fontWeight },
          line,
        ),
      );
  };
  write(title, picture);
  y += LINE_PIXELS / 2;
  for (const element of picture.querySelectorAll(
    'h3, svg:not(.icon), .legend li, figcaption p, figcaption:not(:has(p))',
  )) {
    const swatch = element.querySelector('.swatch');
    if (swatch)
      parts.push(
        node('rect', {
          x: MARGIN,
          y: y + 8,
          width: 14,
          height: 3,
          fill: getComputedStyle(swatch).backgroundColor,
        }),
      );
    if (element.localName !== 'svg') write(element.textContent, element, swatch ? MARGIN + 20 : MARGIN);
    else {
      const copy = styledCopy(element);
      copy.setAttribute('overflow', 'visible');
      parts.push(node('g', { transform: `translate(${MARGIN} ${y + 4})` }, copy));
      y += element.clientHeight + 8;
    }
  }
  const [width, height] = [inner + 2 * MARGIN, y + MARGIN];
  const background = node('rect', {
    width,
    height,
    fill: getComputedStyle(picture.closest('.card')!).backgroundColor,
  });
  const root = node(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': fontFamily, color },
    background,
    ...parts,
  );
  // XML has no way to spell most control characters.
  const text = new XMLSerializer()
    .serializeToString(root)
    .replace(/[^\t\n\r\P{Cc}]|[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
  return { text, width, height };
}

export async function imageOf(picture: Element, title: string, format: 'svg' | 'png'): Promise<Blob> {
  const { text, width, height } = svgOf(picture, title);
  if (format === 'svg') return new Blob([text], { type: 'image/svg+xml' });
  // The page's policy allows an image from a data URL, and not from a blob.
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
