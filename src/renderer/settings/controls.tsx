/** The lines that settings pages are made of. */
import { ChevronRight, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId } from 'preact/hooks';
import { type Route, goTo, placeOf } from '../state/navigation.ts';
import { Select, type SelectProps } from '../ui/select.tsx';

interface GroupProps {
  title?: string;
  note?: string;
  children: ComponentChildren;
}

export function Group({ title, note, children }: GroupProps) {
  return (
    <section class="group">
      {title && <h2>{title}</h2>}
      <div class="card">{children}</div>
      {note && <p class="hint">{note}</p>}
    </section>
  );
}

interface LabelProps {
  label: ComponentChildren;
  hint?: ComponentChildren;
  /** An icon, or any other picture. */
  lead?: ComponentChildren;
}

interface SettingProps extends LabelProps {
  /** Of the control that the label names. The hint's id is this with `-hint`. */
  id?: string;
  children?: ComponentChildren;
}

export function Setting({ id, label, hint, lead, children }: SettingProps) {
  return (
    <div class="setting">
      {lead}
      <div class="setting-text">
        {id ? <label for={id}>{label}</label> : <span>{label}</span>}
        {hint && (
          <p class="hint" id={id && `${id}-hint`}>
            {hint}
          </p>
        )}
      </div>
      {children}
    </div>
  );
}

export function Switch({
  on,
  onChange,
  ...labelProps
}: LabelProps & { on: boolean; onChange: (on: boolean) => unknown }) {
  const id = useId();
  return (
    <Setting id={id} {...labelProps}>
      <button
        type="button"
        id={id}
        class="switch"
        role="switch"
        aria-checked={on}
        aria-describedby={labelProps.hint ? `${id}-hint` : undefined}
        onClick={() => onChange(!on)}
      />
    </Setting>
  );
}

export function Choice<Value extends string>({
  label,
  hint,
  lead,
  children,
  ...select
}: SettingProps & SelectProps<Value>) {
  const id = useId();
  return (
    <Setting id={id} label={label} hint={hint} lead={lead}>
      <Select id={id} describedBy={hint ? `${id}-hint` : undefined} {...select} />
      {children}
    </Setting>
  );
}

interface ActionProps extends LabelProps {
  onClick: (event: Event) => void;
  /** The present state, in a word or two. */
  value?: string;
  trail?: LucideIcon;
  danger?: boolean;
  /** Lets the focus find its way back here. */
  place?: string;
  /** For one that opens a fold. */
  expanded?: boolean;
}

export function Action({
  label,
  hint,
  lead,
  value,
  trail: Trail,
  danger,
  place,
  expanded,
  onClick,
}: ActionProps) {
  return (
    <button
      type="button"
      class={danger ? 'setting destructive' : 'setting'}
      data-place={place}
      aria-expanded={expanded}
      onClick={onClick}
    >
      {lead}
      <span class="setting-text">
        <span>{label}</span>
        {hint && <span class="hint">{hint}</span>}
      </span>
      {value && <span class="setting-value">{value}</span>}
      {Trail && <Trail class="trail" />}
    </button>
  );
}

export function PageLink({ to, ...labelProps }: LabelProps & { to: Route; value?: string }) {
  return <Action {...labelProps} trail={ChevronRight} place={placeOf(to)} onClick={() => goTo(to)} />;
}
