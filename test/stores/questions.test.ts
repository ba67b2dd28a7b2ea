import { expect, test } from 'vitest';
import { expectAgreement, projectOn } from '../support/endpoints.js';
import { errorsOf, projectWith } from '../support/projects.js';
import { PARTS } from '../support/shipments.js';
import { onEachStore } from './stores.js';

onEachStore((store) => {
  test('questions that are made from a vocabulary have the answers of the embedded engine', async () => {
    const totals = await expectAgreement(store, PARTS, [
      'how many sheep shipments were sent to Lethbrige',
      'which 2 auctions received the most animals in summer 2012, other than Olds',
      'average cost by species on weekends',
      'shipments over time',
      'how many reports in May',
      'which counties never reported a disease',
      'which counties reported scours within 5 days of sending animals to Olds',
      'did Vulcan send more than Taber',
    ]);
    expect(totals).not.toContain(0);
  });

  test('a question is refused in the same words', async () => {
    const projects = [await projectWith(PARTS), await projectOn(store, PARTS)];
    for (const question of [
      'which counties reported trauma in 2012 unvaccinated',
      'average weight of shipments',
      'who reported trauma on 03/04/2012',
    ])
      expect(await errorsOf(projects[1].ask(question))).toEqual(await errorsOf(projects[0].ask(question)));
  });
});
