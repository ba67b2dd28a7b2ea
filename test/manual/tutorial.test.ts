import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/projects.js';
import { BLOCKS, TUTORIALS } from './pages.js';
import { runIn } from './shell.js';
import { replay } from './terminal.js';

test.each(TUTORIALS)('%s shows what LORI prints', async (tutorial) => {
  const blocks = BLOCKS.filter(({ page }) => page === tutorial);
  expect(blocks.length).toBeGreaterThan(5);
  let cwd = folderWith({});
  for (const { language, lead, text } of blocks) {
    const file = /`(\S+)`:$/.exec(lead)?.[1];
    if (file) writeFileSync(join(cwd, file), text);
    else if (language === 'sh') cwd = await runIn(cwd, text);
    else await replay(cwd, text);
  }
});
