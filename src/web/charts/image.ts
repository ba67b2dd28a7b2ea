import { rulerOf, wrapped } from '../ui/text-fit.js';

// A picture as a file that needs none of the page's styles. It is built of nodes, so a label stays text.

const SVG = 'http://www.w3.org/2000/svg';
const STYLES =
  'fill fill-opacity stroke stroke-opacity stroke-width opacity font-size font-weight text-anchor dominant-baseline'.split(
    ' ',
  );
const MARGIN = 20;
const LINE_PIXELS = 20;
const SWATCH_PIXELS = 20;
/** Another machine may draw the text in a wider font. */
const FONT_SLACK = 1.15;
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

function svgOf(picture: Element, question: string): { text: string; width: number; height: number } {
  const inner = drawingsIn(picture)[0]!.clientWidth;
  const { fontFamily, color } = getComputedStyle(picture);
  const parts: Element[] = [];
  let y = MARGIN;
  const write = (text: string, like: Element, x = MARGIN, weight?: number): void => {
    const { fontSize, fontWeight, color: fill } = getComputedStyle(like);
    const font = { fill, 'font-size': fontSize, 'font-weight': weight ?? fontWeight };
    for (const line of wrapped(text, inner / FONT_SLACK, rulerOf(like)))
      parts.push(node('text', { x, y: (y += LINE_PIXELS) - 6, ...font }, line));
  };
  const writeLegend = (legend: Element): void => {
    let x = MARGIN;
    for (const item of legend.children) {
      const length = SWATCH_PIXELS + rulerOf(item)(item.textContent) * FONT_SLACK;
      if (x > MARGIN && x + length < inner) y -= LINE_PIXELS;
      else x = MARGIN;
      const swatch = item.querySelector('.swatch');
      const fill = swatch ? getComputedStyle(swatch).backgroundColor : 'none';
      parts.push(node('rect', { x, y: y + 8, width: 14, height: 3, fill }));
      write(item.textContent, item, x + SWATCH_PIXELS);
      x += length + 12;
    }
  };
  const elements = [
    ...picture.querySelectorAll('h3, svg:not(.icon), .legend, figcaption p, figcaption:not(:has(p))'),
  ];
  // A chart's own heading says what is drawn, and in what unit. The question then goes beneath.
  const heading = elements[0]!.matches('h3') ? elements.shift() : undefined;
  write(
    (heading?.textContent ?? question).replace(/^./u, (first) => first.toUpperCase()),
    picture,
    MARGIN,
    600,
  );
  y += LINE_PIXELS / 2;
  for (const element of elements) {
    if (element.matches('.legend')) writeLegend(element);
    else if (!element.matches('svg')) write(element.textContent, element);
    else {
      const copy = styledCopy(element);
      copy.setAttribute('overflow', 'visible');
      parts.push(node('g', { transform: `translate(${MARGIN} ${y + 4})` }, copy));
      y += element.clientHeight + 8;
    }
  }
  if (heading) write(`Asked: ${question}`, heading);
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

export async function imageOf(picture: Element, question: string, format: 'svg' | 'png'): Promise<Blob> {
  const { text, width, height } = svgOf(picture, question);
  if (format === 'svg') return new Blob([text], { type: 'image/svg+xml' });
  // The page's policy allows an image from a data URL, and not from a blob.
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
