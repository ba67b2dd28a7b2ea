import { Inferrer } from '../../dist/project/loading/infer.js';
import { Project } from '../../dist/project/project.js';
import { readData } from '../../dist/project/loading/read-data.js';
import { Dataset } from '../../dist/data/store/dataset.js';
import { timed } from '../measure.mjs';

/** From the indexed data to the indexed closure, under the whole default profile. Reading is left out, as it is for the peer. */
export async function closure(folder) {
  const { files, settings, definitions, algebra } = await Project.open(folder);
  const { terms, graph } = await readData(files);
  const inferrer = new Inferrer(new Dataset(terms, graph, settings), settings, definitions, algebra);
  const { result, ms } = await timed(() => inferrer.close());
  return { ms, inferred: result.inference.graph.spo.second.length };
}
