import { Unfit, type Value } from '../../../core/index.js';
import type { ValueError } from '../../../data/index.js';
import type { BuiltinCall } from '../../../plan/index.js';
import type { Frame, Step } from '../frame.js';

export function builtinStep({ builtin, inputs, outputs, at }: BuiltinCall, frame: Frame, next: Step): Step {
  const { environment } = frame;
  const readers = inputs.map((input): (() => Value | undefined) => {
    if (input.kind === 'name') {
      const value = environment.valueNamed(input);
      return () => value;
    }
    const slot = frame.slotOf(input);
    return () => (frame.slots[slot] === 0 ? undefined : environment.valueOf(frame.slots[slot]!));
  });

  let results: number[] = [];
  const bindOutputs = outputs.reduceRight((after: Step, output, index): Step => {
    const slot = frame.slotOf(output);
    return () => frame.unify(slot, results[index]!, after);
  }, next);

  return () => {
    const values = readers.map((read) => read()).filter((value) => value !== undefined);
    if (builtin.countsBound) return builtin.countsBound(values.length, inputs.length) && next();
    if (values.length < inputs.length) return false;

    const outcome = builtin.evaluate(values, environment, outputs.length, at);
    if (typeof outcome === 'boolean') return outcome && next();
    if (!(outcome instanceof Unfit)) {
      results = outcome.map((term) => environment.idOfTerm(term));
      return bindOutputs();
    }
    const error: ValueError = {
      code: 'unfit-value',
      id: environment.idOfValue(outcome.value),
      wanted: outcome.wanted,
    };
    if (outputs.length === 0) return frame.defer(error, at, next);
    // With no output to go on from, there is no telling whether the row would have stood.
    environment.errors.note(error, at);
    return false;
  };
}
