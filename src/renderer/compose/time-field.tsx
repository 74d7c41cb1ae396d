import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { toFieldValue } from './send-times.ts';

/** Without a last year, the field waits for six digits. */
const LATEST = '9999-12-31T23:59';

interface TimeFieldProps {
  label?: string;
  at: number;
  /** `NaN` while the field is incomplete. */
  onChange: (at: number) => void;
  takesFocus: boolean;
  readOnly?: boolean;
  children?: ComponentChildren;
}

export function TimeField({
  label = t('later.at'),
  at,
  onChange,
  takesFocus,
  readOnly,
  children,
}: TimeFieldProps) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  // Written only when the time was chosen elsewhere: writing it back would wipe a half-typed part.
  useLayoutEffect(() => {
    const field = input.current;
    if (field && !Number.isNaN(at) && new Date(field.value).getTime() !== at) field.value = toFieldValue(at);
  }, [at]);
  useLayoutEffect(() => {
    if (takesFocus) input.current?.focus();
  }, [takesFocus]);
  return (
    <div class="time-field">
      <label for={id}>{label}</label>
      <input
        ref={input}
        id={id}
        type="datetime-local"
        max={LATEST}
        readOnly={readOnly}
        onInput={(event) => onChange(new Date(event.currentTarget.value).getTime())}
      />
      {children}
    </div>
  );
}
