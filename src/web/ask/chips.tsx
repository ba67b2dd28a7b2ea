import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { QuestionPart } from '../../language/english/help/parts.js';
import { go, linkToAsk } from '../route.js';
import { Dialog, Field } from '../ui/forms.js';
import { Icon } from '../ui/icon.js';

const ask = (q: string): void => go(linkToAsk({ q }));

/** A paraphrase whose parts can be changed or removed. */
export function Chips({ paraphrase, parts }: { paraphrase: string; parts: readonly QuestionPart[] }): VNode {
  const [changing, change] = useState<QuestionPart>();
  const textOf = ({ start, end }: QuestionPart): string => paraphrase.slice(start, end);
  const pieces = parts.map((part, index): ComponentChildren => [
    paraphrase.slice(parts[index - 1]?.end ?? 0, part.start),
    <span class="chip">
      <button aria-haspopup="dialog" title="Change" onClick={() => change(part)}>
        {textOf(part)}
      </button>
      {part.without !== undefined && (
        <button aria-label={`Remove ${textOf(part)}`} title="Remove" onClick={() => ask(part.without!)}>
          <Icon name="close" />
        </button>
      )}
    </span>,
  ]);
  return (
    <>
      {pieces}
      {paraphrase.slice(parts.at(-1)?.end ?? 0)}
      {changing && (
        <ChangeDialog
          text={textOf(changing)}
          alternatives={changing.alternatives}
          onChange={(words) =>
            ask(paraphrase.slice(0, changing.start) + words + paraphrase.slice(changing.end))
          }
          onClose={() => change(undefined)}
        />
      )}
    </>
  );
}

interface ChangeProps {
  text: string;
  alternatives: readonly string[];
  onChange: (words: string) => void;
  onClose: () => void;
}

function ChangeDialog({ text, alternatives, onChange, onClose }: ChangeProps): VNode {
  // What all of them begin with need not be read again and again.
  const shared = text
    .split(' ')
    .findIndex((word, index) => alternatives.some((each) => each.split(' ')[index] !== word));
  const shortOf = (words: string): string => words.split(' ').slice(Math.max(shared, 0)).join(' ');
  return (
    <Dialog
      title="Change this part"
      verb="Ask"
      onSubmit={async ({ words }) => onChange(words!.trim())}
      onClose={onClose}
    >
      <Field label="In your own words">
        <input name="words" defaultValue={text} required autocomplete="off" autocapitalize="off" />
      </Field>
      {alternatives.length > 0 && (
        <div class="alternatives" role="group" aria-label="Or one of these">
          {alternatives.map((words) => (
            <button type="button" onClick={() => (onClose(), onChange(words))}>
              <bdi>{shortOf(words).replace(/^"(.*)"$/, '$1')}</bdi>
            </button>
          ))}
        </div>
      )}
    </Dialog>
  );
}
