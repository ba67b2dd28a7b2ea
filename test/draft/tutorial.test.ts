import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from '../support/processes.js';
import { folderWith } from '../support/projects.js';

test('the tutorial shows what LORI prints', () => {
  let cwd = folderWith({});
  const shell = (command) =>
    execSync(`lori() { "${process.execPath}" "${CLI}" "$@"; }; { ${command}; } 2>&1`, {
      cwd,
      encoding: 'utf8',
    });
  const blocks = [
    ...readFileSync('docs/tutorial.md', 'utf8').matchAll(/(?:`(\S+)`:\n\n)?```(\w+)\n([^]*?)```/g),
  ];
  expect(blocks.length).toBeGreaterThan(5);
  for (const [, file, language, text] of blocks) {
    if (file) writeFileSync(join(cwd, file), text);
    else if (language === 'sh') cwd = shell(`${text}pwd`).trim();
    else
      for (const [, command, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        expect(shell(command)).toBe(output);
  }
});
