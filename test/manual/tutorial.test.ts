import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/projects.js';
import { BLOCKS } from './pages.js';
import { replay, runIn } from './shell.js';

test('the tutorial shows what LORI prints', async () => {
  const blocks = BLOCKS.filter(({ page }) => page === 'docs/tutorial.md');
  expect(blocks.length).toBeGreaterThan(5);
  let cwd = folderWith({});
  for (const { language, lead, text } of blocks) {
    const file = /`(\S+)`:$/.exec(lead)?.[1];
    if (file) writeFileSync(join(cwd, file), text);
    else if (language === 'sh') cwd = await runIn(cwd, text);
    else await replay(cwd, text);
  }
});
