import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useAction } from '../use-load.js';
import { Icon, type IconName } from './icon.js';
import { Failure } from './notices.js';

export type Fields = Readonly<Record<string, string | undefined>>;

/** Keeps a form from leaving the page, and gives its values. */
export function fieldsOf(event: SubmitEvent): Fields {
  event.preventDefault();
  return Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Fields;
}

/** For an element that takes the focus when it appears. */
export function useFocus<T extends HTMLElement>(): RefObject<T | null> {
  const element = useRef<T>(null);
  useLayoutEffect(() => element.current?.focus(), []);
  return element;
}

export const Field = ({ label, children }: { label: string; children: ComponentChildren }): VNode => (
  <label class="field">
    <span>{label}</span>
    {children}
  </label>
);

interface DialogProps {
  title: string;
  /** The label of the button that submits. Without it, the content has buttons of its own. */
  verb?: string;
  isDestructive?: boolean;
  isWide?: boolean;
  /** The dialog closes once this succeeds, and else shows why not. */
  onSubmit?: (fields: Fields) => Promise<unknown>;
  children: ComponentChildren;
}

export function Dialog(props: DialogProps & { onClose: () => void }): VNode {
  const { title, verb, isDestructive, isWide, onSubmit, onClose, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const { run, error, isBusy } = useAction();
  const id = useId();
  const close = (): void => dialog.current?.close();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog ref={dialog} class={isWide ? 'wide' : undefined} aria-labelledby={id} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          const fields = fieldsOf(event);
          run(() => onSubmit!(fields).then(close));
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <Failure error={error} />
        <div class="buttons end">
          <button type="button" onClick={close}>
            Cancel
          </button>
          {verb && (
            <button class={isDestructive ? 'danger' : 'primary'} aria-busy={isBusy}>
              {verb}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

interface ButtonProps extends DialogProps {
  icon: IconName;
  /** By default the verb. Without any, the button is its icon, and is named by the title. */
  label?: string;
}

/** Gives a focus that was dropped to a part of the view, or to all of it. */
export function catchFocus(part?: HTMLElement | null): void {
  if (document.activeElement !== document.body) return;
  const target = part ?? document.querySelector('main')!;
  // Only meanwhile, or every click on its text would send Tab back to its top.
  target.tabIndex = -1;
  target.addEventListener('focusout', () => target.removeAttribute('tabindex'), { once: true });
  target.focus({ preventScroll: true });
}

/** A button, and the dialog that it opens. */
export function DialogButton({ icon, label, ...dialog }: ButtonProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const isBare = label === '';
  const wasUsed = useRef(false);
  wasUsed.current ||= isOpen;
  // Deleting or merging takes the button off the page just after the focus has returned to it.
  useLayoutEffect(() => () => void (wasUsed.current && queueMicrotask(catchFocus)), []);
  return (
    <>
      <button
        class={isBare ? 'plain' : undefined}
        aria-label={isBare ? dialog.title : undefined}
        title={isBare ? dialog.title : undefined}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <Icon name={icon} />
        {label ?? dialog.verb}
      </button>
      {isOpen && <Dialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}

interface ChoiceProps<T> {
  label: string;
  options: readonly (readonly [value: T, text: ComponentChildren])[];
  value: T;
  onChange: (value: T) => void;
}

export const Choice = <T,>({ label, options, value, onChange }: ChoiceProps<T>): VNode => (
  <div class="choice" role="group" aria-label={label}>
    {options.map(([each, text]) => (
      <button aria-pressed={each === value} onClick={() => onChange(each)}>
        {text}
      </button>
    ))}
  </div>
);
