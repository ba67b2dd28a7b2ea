import { VALUE_PROPERTIES } from '../../../core/index.js';
import { objectsOf } from '../../../data/index.js';
import type { Fuzzification } from '../../../plan/index.js';
import type { Frame, Step } from '../frame.js';
import { graderFor } from './graded.js';

export function fuzzificationStep(condition: Fuzzification, frame: Frame, next: Step): Step {
  const { environment } = frame;
  const { terms, graph } = environment;
  const slot = frame.slotOf(condition.value);
  const grader = graderFor(condition, 'value', frame, next);
  const valueProperties = VALUE_PROPERTIES.map((property) => terms.findIri(property));

  const gradeNumber = (id: number): boolean => {
    const { number } = environment.valueOf(id);
    if (Number.isNaN(number)) return grader.defer({ code: 'unfit-value', id, wanted: 'a number' });
    return grader.grade(condition.set.at(number));
  };
  return () => {
    const id = frame.slots[slot]!;
    if (id === 0) return false;
    if (terms.isLiteral(id)) return gradeNumber(id);
    const values = valueProperties
      .map((property) => objectsOf(graph, id, property))
      .find((ids) => ids.length > 0);
    return (values ?? [id]).some(gradeNumber);
  };
}
