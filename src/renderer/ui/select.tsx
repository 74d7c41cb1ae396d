import { ChevronsUpDown } from 'lucide-preact';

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
  return (
    <span class="select">
      <select
        id={props.id}
        aria-describedby={props.describedBy}
        value={value}
        onChange={(event) => onChange(options[event.currentTarget.selectedIndex] ?? value)}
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
