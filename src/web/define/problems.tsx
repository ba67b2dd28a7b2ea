import type { VNode } from 'preact';
import type { Trial } from '../../hosts/workers/service.js';
import { Icon } from '../ui/icon.js';
import { DiagnosticList, Failure, isInline } from '../ui/notices.js';
import type { Loading } from '../use-load.js';
import { counted } from '../wording.js';
import type { Problem } from './code-editor.js';
import type { TriedText } from './use-trial.js';

/** The errors of a script that is being tried belong to the preview, and not to the file. */
export const problemsIn = (trial: Trial | undefined): Problem[] => [
  ...(trial?.errors ?? [])
    .filter((each) => !isInline(each))
    .map((each): Problem => ({ ...each, severity: 'error' })),
  ...(trial?.warnings ?? []).map((each): Problem => ({
    ...each,
    severity: 'warning',
    message: (isInline(each) ? 'In an example: ' : '') + each.message,
  })),
];

interface ProblemsProps {
  name: string;
  problems: readonly Problem[];
  trial: Loading<TriedText | undefined>;
  onChoose: (problem: Problem) => void;
}

export function Problems({ name, problems, trial, onChoose }: ProblemsProps): VNode {
  const tally = (['error', 'warning'] as const).flatMap((kind) => {
    const { length } = problems.filter(({ severity }) => severity === kind);
    return length > 0 ? counted(length, kind) : [];
  });
  const { isLoading, error, reload } = trial;
  return (
    <section class="problems" aria-label="Problems">
      <p role="status" class={isLoading ? 'spinner' : 'tally'}>
        {isLoading
          ? 'Checking…'
          : error
            ? 'Not checked'
            : tally.join(', ') || [<Icon name="check" />, 'No problems']}
      </p>
      <Failure error={error} onRetry={reload} />
      {problems.length > 0 && (
        <ul tabIndex={0} aria-label="Errors and warnings">
          {problems.map((problem) => {
            const isHere = problem.file === name && problem.line !== undefined;
            return (
              <li class={problem.severity}>
                <Icon name="alert" />
                <span class="unseen">{problem.severity}</span>
                <DiagnosticList diagnostics={[isHere ? { ...problem, file: undefined } : problem]} />
                {isHere && (
                  <button class="link" onClick={() => onChoose(problem)}>
                    Line {problem.line}
                  </button>
                )}
              </li>
            );
          })}
        </ul>
      )}
    </section>
  );
}
