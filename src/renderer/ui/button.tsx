import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { type MenuItem, openMenu } from '../state/overlay.ts';

interface ButtonProps {
  children: ComponentChildren;
  /** Without it, the button submits its form. */
  onClick?: () => void;
  look?: 'plain' | 'primary' | 'danger' | 'link';
  icon?: LucideIcon;
  /** It stays focusable, so that focus is not lost when pressing it is what disables it. */
  disabled?: boolean;
  expanded?: boolean;
}

export function Button({ children, onClick, look = 'plain', icon: Icon, disabled, expanded }: ButtonProps) {
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={`button ${look}`}
      aria-disabled={disabled || undefined}
      aria-expanded={expanded}
      onClick={(event) => (disabled ? event.preventDefault() : onClick?.())}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  onClick: () => void;
  pressed?: boolean;
  disabled?: boolean;
}

export function IconButton({ icon: Icon, label, onClick, pressed, disabled }: IconButtonProps) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      aria-disabled={disabled || undefined}
      onClick={() => disabled || onClick()}
    >
      <Icon />
    </button>
  );
}

interface MenuButtonProps {
  label: string;
  sections: () => MenuItem[][];
  children: ComponentChildren;
  class?: string;
}

export function MenuButton({ label, sections, children, class: look = 'icon-button' }: MenuButtonProps) {
  return (
    <button
      type="button"
      class={look}
      aria-label={label}
      title={label}
      aria-haspopup="menu"
      onClick={(event) => openMenu({ label, anchor: event.currentTarget, sections: sections() })}
    >
      {children}
    </button>
  );
}
