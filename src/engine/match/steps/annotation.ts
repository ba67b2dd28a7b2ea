import { ALWAYS, type Annotation } from '../../../core/index.js';
import type { AnnotationSource } from '../../../data/index.js';
import type { Pattern } from '../../../plan/index.js';
import type { Frame, Step } from '../frame.js';

/** Joins the matched triple's annotations to the solution. Where it can have none, this is `next` itself. */
export function annotationStep(
  { terms, validity }: Pattern,
  source: AnnotationSource | undefined,
  frame: Frame,
  next: Step,
): Step {
  const { environment } = frame;
  const { algebra, tNorm } = environment.context;
  const annotations = source?.concerns(environment.idOf(terms[1])) ? source : undefined;
  if (!annotations && !validity && !frame.trail) return next;
  const [s, p, o, when] = [
    frame.slotOf(terms[0]),
    frame.slotOf(terms[1]),
    frame.slotOf(terms[2]),
    frame.slotOf(validity),
  ];

  const withDegree = (degree: number, spans = ALWAYS): boolean => {
    const { degree: whole, data } = frame;
    frame.degree = tNorm(whole, degree);
    frame.data = tNorm(data, degree);
    const isStopped = frame.degree > 0 && (validity ? frame.narrow(when, spans, next) : next());
    frame.degree = whole;
    frame.data = data;
    return isStopped;
  };
  const withAnnotation = (annotation: Annotation): boolean => {
    const { carried } = frame;
    const isPlain =
      annotation.others === algebra.top.others && (!frame.carriesValidity || annotation.validity === ALWAYS);
    const added = {
      degree: 1,
      validity: frame.carriesValidity ? annotation.validity : ALWAYS,
      others: annotation.others,
    };
    const joined = isPlain ? carried : algebra.along(carried, added);
    if (!joined) return false;
    frame.carried = joined;
    frame.own = annotation;
    const isStopped = withDegree(annotation.degree, annotation.validity);
    frame.carried = carried;
    return isStopped;
  };
  return () => {
    const { slots } = frame;
    const found = annotations ? annotations.of(slots[s]!, slots[p]!, slots[o]!) : 1;
    if (typeof found !== 'number') return found.some(withAnnotation);
    if (frame.trail) frame.own = found;
    return withDegree(found);
  };
}
