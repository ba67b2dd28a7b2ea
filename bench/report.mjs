export const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value >= 10 ? 3 : 2);
export const time = (ms) =>
  ms === undefined ? '' : ms >= 1000 ? `${figure(ms / 1000)} s` : `${figure(ms)} ms`;
export const memory = (megabytes) => (megabytes === undefined ? '' : `${figure(megabytes)} MB`);

export function table(title, header, rows) {
  console.log(
    [
      `\n### ${title}\n`,
      ...[header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`),
    ].join('\n'),
  );
}

const targets = [];

export const atLeast = (name, ratio, bound) =>
  targets.push([name, `at least ${bound}×`, `${figure(ratio)}×`, ratio >= bound ? 'met' : '**missed**']);
export const atMost = (name, ratio, bound) =>
  targets.push([
    name,
    `at most ${figure(bound)}×`,
    `${ratio.toFixed(2)}×`,
    ratio <= bound ? 'met' : '**missed**',
  ]);
export const within = (name, ms, bound) =>
  targets.push([name, `at most ${time(bound)}`, time(ms), ms <= bound ? 'met' : '**missed**']);

export const reportTargets = () => table('Targets', ['Ratio', 'Target', 'Measured', ''], targets);

export function requireSame(what, expected, actual) {
  if (String(expected) !== String(actual))
    throw new Error(`${what}: expected ${expected}, but got ${actual}`);
}
