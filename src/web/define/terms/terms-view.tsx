import type { VNode } from 'preact';
import type { PredicateSummary } from '../../../authoring/describe/describe.js';
import { Refusal } from '../../api.js';
import type { Route } from '../../route.js';
import { useSession } from '../../session.js';
import { Empty, Pending } from '../../ui/notices.js';
import { useContents, useProfile } from '../../use-contents.js';
import { keyOf, useLoad } from '../../use-load.js';
import { spoken } from '../../wording.js';
import { TermsEditor } from './terms-editor.js';
import { openVariable } from './terms.js';

/** `#/define?predicate=TEST&field=milk`. Of several predicates with commas between, the first that has the field. */
export function TermsView({ route }: { route: Route }): VNode {
  const { predicate: names = '', field } = route.params;
  const { mayWrite } = useSession();
  const contents = useContents();
  if (!contents.value) return <Pending loading={contents} text="Opening…" />;
  const predicate = contents.value.predicates.find(
    ({ name, fields }) => names.split(',').includes(name) && fields.some((each) => each.name === field),
  );
  if (predicate && mayWrite)
    return <Opening key={`${predicate.name} ${field}`} {...{ predicate, route }} field={field!} />;
  return (
    <Empty title={`The terms of ${spoken(field!)} cannot be defined here`}>
      <p>
        {mayWrite
          ? 'Only a field of a predicate can have terms of its own.'
          : 'That takes a token that may write.'}
      </p>
    </Empty>
  );
}

function Opening({
  predicate,
  field,
  route,
}: {
  predicate: PredicateSummary;
  field: string;
  route: Route;
}): VNode {
  const profile = useProfile('predicates', predicate.name);
  const column = profile.value?.columns.find(({ name }) => name === field);
  // New data may come meanwhile, and must not undo what has been dragged.
  const opened = useLoad(async () => {
    if (column && !column.numbers)
      throw new Refusal([{ code: 'not-numeric', message: `${field} holds no numbers.` }], 400);
    return column && openVariable(predicate, field, column.unit, column.numbers!);
  }, [column === undefined]);
  if (!column || !opened.value)
    return <Pending loading={profile.error ? profile : opened} text="Reading the values…" />;
  return <TermsEditor key={keyOf(opened.value)} variable={opened.value} {...{ column, route }} />;
}
