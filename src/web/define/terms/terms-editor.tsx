import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ColumnProfile } from '../../../authoring/describe/profile.js';
import type { Scale } from '../../../authoring/scales.js';
import { isScript } from '../../../language/script/is-script.js';
import { survey } from '../../answer/inquiry.js';
import { request, serverTime } from '../../api.js';
import { Picture } from '../../charts/picture.js';
import { saveText } from '../../files.js';
import { go, linkTo, type Route } from '../../route.js';
import { useSession } from '../../session.js';
import { Swatch } from '../../ui/figure.js';
import { Choice, DialogButton, Field, fieldsOf } from '../../ui/forms.js';
import { Failure, Warnings } from '../../ui/notices.js';
import { useAction, useLatest } from '../../use-load.js';
import { counted, formatFor, spoken, titleOf } from '../../wording.js';
import { useTrial } from '../use-trial.js';
import { TermPlot } from './term-plot.js';
import { HEIGHTS, moved, termsIn, withTerm, type Term, type Variable } from './terms.js';

const NEW_SHAPES = {
  rising: 'From some value up',
  falling: 'Up to some value',
  trapezoid: 'Between two values',
};

/** Its text is set only when the number changes, since an answer may arrive while someone is typing. */
function NumberInput({ value, onChange }: { value: number; onChange: (value: number) => void }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (input.current!.value = String(value)), [value]);
  return (
    <input
      ref={input}
      type="number"
      step="any"
      onChange={({ currentTarget: own }) =>
        Number.isFinite(own.valueAsNumber) ? onChange(own.valueAsNumber) : (own.value = String(value))
      }
    />
  );
}

export function TermsEditor({
  variable,
  column,
  route,
}: {
  variable: Variable;
  column: ColumnProfile;
  route: Route;
}): VNode {
  const { name, membership, mapping } = variable;
  const numbers = column.numbers!;
  const { refresh, announce } = useSession();
  const [text, setText] = useState(membership.text);
  const terms = termsIn(text, name);
  const [wanted, choose] = useState(route.params.term);
  const chosen = terms.find((term) => term.name === wanted) ?? terms.at(-1)!;
  const change = (term: Term): void => setText((before) => withTerm(before, name, term));

  const [typed, setQuestion] = useState(route.params.q);
  const field = spoken(column.name).toLowerCase();
  const [starter] = column.questions.flatMap((each) => /^number of .+? with(?= )/.exec(each) ?? []);
  const question =
    typed ??
    (starter
      ? `${starter} ${spoken(chosen.name)} ${field}`
      : `${column.field!.predicate}(), fuzzification(${column.name}, ${chosen.name}) -> Summarize(count)`);
  const kind = isScript(question) ? 'script' : 'question';
  const shapes = useLatest(() => request<{ scales: Scale[] }>('v1/shapes', { json: { text } }), [text]);
  const answer = useLatest(() => {
    const files = { [membership.name]: text, ...(mapping && { [mapping.name]: mapping.text }) };
    return survey({ kind, text: question, now: serverTime(), files }, undefined, { limit: 1 });
  }, [text, question]);
  const gaps = (useTrial(membership.name, text).value?.warnings ?? [])
    .filter(({ code, message }) => code === 'fuzzy-gap' && message.includes(` ${name} `))
    .map(({ code, message, hint }) => ({
      code,
      message: message.replace(` ${name} `, () => ` ${field} `),
      hint,
    }));

  const saving = useAction();
  const [saved, setSaved] = useState(membership.base);
  const save = async (): Promise<void> => {
    // The variable comes first, since the mapping names it.
    const { tag } = await saveText(membership.name, text, saved);
    setSaved({ text, tag, lineEnd: saved?.lineEnd ?? '\n' });
    if (mapping) await saveText(mapping.name, mapping.text, mapping.base);
    announce({
      text: `Saved in ${membership.name}.`,
      link: { text: 'Open', href: linkTo('define', { file: membership.name }) },
    });
    refresh();
    go(linkTo('ask', { [kind === 'script' ? kind : 'q']: question }));
  };
  const add = async ({ term, shape }: Readonly<Record<string, string | undefined>>): Promise<void> => {
    const { length } = HEIGHTS[shape!]!;
    const spread = (index: number): number =>
      numbers.from + numbers.step * Math.round((numbers.counts.length * (index + 1)) / (length + 1));
    const points = Array.from({ length }, (_, index) => Number(spread(index).toPrecision(12)));
    if (!terms.some((each) => each.name === term)) change({ name: term!, shape: shape!, points });
    choose(term);
  };
  const { from, step, counts, below, above, quartiles } = numbers;
  const show = formatFor([from, step], column.unit);
  const result = answer.value?.results.at(-1);
  return (
    <div class="terms stack">
      <div class="heading">
        <h1>
          What is {spoken(chosen.name)} for {titleOf(column)}?
        </h1>
        <div class="buttons">
          <button onClick={() => history.back()}>Cancel</button>
          <button class="primary" aria-busy={saving.isBusy} onClick={() => saving.run(save)}>
            Save
          </button>
        </div>
      </div>
      <Failure error={saving.error} title="Not saved" />
      <section class="card picture" aria-label="Terms">
        <div class="controls">
          <Choice
            label="Term"
            options={terms.map((term, index) => [term.name, [<Swatch index={index} />, spoken(term.name)]])}
            value={chosen.name}
            onChange={choose}
          />
          <DialogButton icon="plus" label="New term" title="New term" verb="Add" onSubmit={add}>
            <Field label="Name">
              <input
                name="term"
                required
                pattern="\p{L}[\p{L}\p{N}_]*"
                title="One word, such as extreme"
                autocomplete="off"
              />
            </Field>
            <Field label="It holds">
              <select name="shape">
                {Object.entries(NEW_SHAPES).map(([shape, words]) => (
                  <option value={shape}>{words}</option>
                ))}
              </select>
            </Field>
          </DialogButton>
        </div>
        <TermPlot
          {...{ numbers, terms, chosen }}
          sets={
            shapes.value?.scales.find((scale) => scale.kind === 'variable' && scale.name === name)?.sets ?? []
          }
          onChange={change}
        />
        <div class="buttons points">
          {chosen.points.map((point, index) => (
            <Field label={`${HEIGHTS[chosen.shape]![index] ? 'Fully' : 'Not at all'} at`}>
              <NumberInput value={point} onChange={(to) => change(moved(chosen, index, to))} />
            </Field>
          ))}
        </div>
        <p class="quiet note">
          {chosen.points.length > 0
            ? 'Drag the handles, or move them with the arrow keys.'
            : `A ${chosen.shape} has no handles. Change it in ${membership.name}.`}{' '}
          The grey bars are the real values from {show(from)} to {show(from + step * counts.length)}.
          {below > 0 && ` They leave out ${counted(below, 'lower one')}, down to ${show(quartiles[0])}.`}
          {above > 0 && ` They leave out ${counted(above, 'higher one')}, up to ${show(quartiles[4])}.`}
        </p>
        <Warnings diagnostics={gaps} />
      </section>
      <form class="try" onSubmit={(event) => setQuestion(fieldsOf(event).q!.trim() || undefined)}>
        <input
          key={question}
          name="q"
          aria-label="Question to try"
          defaultValue={question}
          autocomplete="off"
        />
        <button>Try</button>
      </form>
      <Failure error={answer.error} source={question} />
      {result && (
        <section class="card picture understanding" aria-label="Answer" aria-busy={answer.isLoading}>
          <p class="sentence" aria-live="polite">
            {answer.value!.interpretation?.answer ?? counted(result.total, 'row')}
          </p>
          {(result.overview.keys?.length !== 0 || kind === 'script') && <Picture result={result} cut={0} />}
        </section>
      )}
    </div>
  );
}
