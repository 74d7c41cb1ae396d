import type { ComponentChildren, TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { SECOND_MS } from '../../shared/time.ts';
import { speak } from '../state/speech.ts';
import { spokenText } from './spoken-text.ts';

interface FormProps {
  onSubmit: () => void;
  children: ComponentChildren;
  class?: string;
  onKeyDown?: (event: TargetedKeyboardEvent<HTMLFormElement>) => void;
}

/** A second try that fails as the first did changes nothing in the page, so a screen reader would say nothing. */
function repeatLastingProblem(form: HTMLFormElement) {
  const problem = form.querySelector('[role=alert]');
  if (!problem) return;
  const before = spokenText([problem]);
  setTimeout(() => problem.isConnected && spokenText([problem]) === before && speak(before), SECOND_MS);
}

export function Form({ onSubmit, onKeyDown, children, class: look = 'form' }: FormProps) {
  return (
    <form
      class={look}
      noValidate
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        repeatLastingProblem(event.currentTarget);
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  onInput: (value: string) => void;
  hint?: string;
  placeholder?: string;
  secret?: boolean;
  takesFocus?: boolean;
  maxLength?: number;
}

export function TextField(props: TextFieldProps) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (props.takesFocus) input.current?.focus();
  }, []);
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      <input
        ref={input}
        id={id}
        {...(props.secret ? { type: 'password' } : { type: 'text' })}
        value={props.value}
        placeholder={props.placeholder}
        maxLength={props.maxLength}
        aria-describedby={props.hint && `${id}-hint`}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => props.onInput(event.currentTarget.value)}
      />
      {props.hint && (
        <p class="hint" id={`${id}-hint`}>
          {props.hint}
        </p>
      )}
    </div>
  );
}
