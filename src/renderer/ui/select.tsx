import { ChevronsUpDown } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { currentSnapshot } from '../state/snapshot.ts';
import { speak } from '../state/speech.ts';
import { spokenText } from './spoken-text.ts';

export interface SelectProps<Value extends string> {
  value: Value;
  options: readonly Value[];
  labelOf: (option: Value) => string;
  /** For a label that is not in the page's language. */
  languageOf?: (option: Value) => string | undefined;
  onChange: (value: Value) => unknown;
  id?: string;
  describedBy?: string;
}

export function Select<Value extends string>(props: SelectProps<Value>) {
  const { value, options, labelOf, onChange } = props;
  const isJustChanged = useRef(false);
  // Orca's place is then the chosen option. If the page goes from under it, Orca does not say where the focus went.
  useLayoutEffect(
    () => () => {
      if (!isJustChanged.current || currentSnapshot().platform !== 'linux') return;
      requestAnimationFrame(() => speak(spokenText(document.querySelectorAll(':focus'))));
    },
    [],
  );
  return (
    <span class="select">
      <select
        id={props.id}
        aria-describedby={props.describedBy}
        value={value}
        onChange={({ currentTarget }) => {
          isJustChanged.current = currentTarget === document.activeElement;
          onChange(options[currentTarget.selectedIndex] ?? value);
        }}
        onBlur={() => (isJustChanged.current = false)}
      >
        {options.map((option) => (
          <option key={option} value={option} lang={props.languageOf?.(option)}>
            {labelOf(option)}
          </option>
        ))}
      </select>
      <ChevronsUpDown />
    </span>
  );
}
