import { expect, vi } from 'vitest';
import { askable, draftingIfNeeded } from '../../src/authoring/index.js';
import { sourceOf } from '../../src/core/index.js';
import { printOutcome } from '../../src/hosts/cli/commands.js';
import { INLINE_QUESTION, INLINE_SCRIPT, Project } from '../../src/project/index.js';
import { shell } from './shell.js';

/** One argument, in which a shell would expand nothing. */
const PLAIN = /^(?:npx )?lori (ask|query) "([^"$`\\]*)"$/;

/** What `lori ask` or `lori query` prints on both streams. */
async function printed(project, command, text) {
  const outcome =
    command === 'ask'
      ? await (await askable(project)).answer(sourceOf(INLINE_QUESTION, text), {})
      : await draftingIfNeeded(project, (each) => each.run(sourceOf(INLINE_SCRIPT, text), {}));
  let output = '';
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockImplementation((piece) => ((output += piece), true)),
  );
  await printOutcome(outcome, {}).finally(() => spies.forEach((spy) => spy.mockRestore()));
  return output;
}

/**
 * Runs each command of a `console` block, and compares what it prints. A plain question or script
 * runs in this process, which is many times quicker, and on `project` if the folder is open already.
 */
export async function replay(cwd, text, project?) {
  expect(text).toMatch(/^\$ /);
  for (const [, line, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const [, command, argument] = PLAIN.exec(line) ?? [];
    const actual = command
      ? await printed(project ?? (await Project.open(cwd, {})), command, argument)
      : await shell(cwd, line);
    expect(actual).toBe(output);
  }
}
