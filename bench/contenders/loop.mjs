// A loop written for each query, over events that are already grouped by day: about the limit for JavaScript.
import { sample } from '../measure.mjs';
import { dateOf, events } from '../workload.mjs';

export async function queries() {
  const days = { report: [], manifest: [], permit: [] };
  for (const event of events()) (days[event.kind][event.day] ??= []).push(event);
  const within = (kind, from, to, object) => {
    const found = [];
    for (let day = from; day <= to; day++)
      for (const event of days[kind][day]) if (!object || event.object === object) found.push(event);
    return found;
  };
  const plain = (rows) =>
    rows.map(({ county, object, id, day }) => `${county},${object},e${id},${dateOf(day)}`);
  const paired = (rows) =>
    rows.map(
      ([permit, manifest]) =>
        `${permit.county},${manifest.county},e${manifest.id},e${permit.id},${dateOf(permit.day)}`,
    );
  const chain = (day) =>
    within('permit', day - 3, day + 3, 'Auction 0').flatMap((permit) =>
      within('manifest', permit.day - 7, permit.day - 1, 'Auction 0').map((manifest) => [permit, manifest]),
    );
  const runs = { runs: 101, warmUps: 30 };
  return {
    around: await sample((day) => within('report', day - 3, day + 3, 'Disease 0'), runs, plain),
    window: await sample((day) => within('manifest', day - 3, day + 3), runs, plain),
    chain: await sample(chain, runs, paired),
  };
}
