import { Check } from 'lucide-preact';
import type { TargetedKeyboardEvent } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { type Menu, type MenuItem, closeOverlay } from '../state/overlay.ts';
import { Modal } from './modal.tsx';

const MARGIN_PX = 6;

const clamp = (value: number, max: number) => Math.max(MARGIN_PX, Math.min(value, max - MARGIN_PX));

/** Below the anchor if there is room, else above it, and always inside the window. */
function place(dialog: HTMLElement, anchor: Element) {
  const from = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = dialog;
  const left = from.left < innerWidth / 2 ? from.left : from.right - width;
  const fitsBelow = from.bottom + height + MARGIN_PX <= innerHeight;
  const top = fitsBelow || from.top < height ? from.bottom + 2 : from.top - height - 2;
  dialog.style.left = `${clamp(left, innerWidth - width)}px`;
  dialog.style.top = `${clamp(top, innerHeight - height)}px`;
}

function moveFocus(event: TargetedKeyboardEvent<HTMLElement>) {
  const items = [...event.currentTarget.querySelectorAll('button')];
  const index = items.findIndex((item) => item === document.activeElement);
  const steps: Record<string, number> = {
    ArrowDown: index + 1,
    j: index + 1,
    ArrowUp: index - 1,
    k: index - 1,
    Home: 0,
    End: -1,
  };
  const next = steps[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next % items.length)?.focus();
}

function Item({ label, run, icon, detail, hint, checked, danger }: MenuItem) {
  const Icon = checked ? Check : icon;
  return (
    <button
      type="button"
      class={danger ? 'menu-item destructive' : 'menu-item'}
      role={checked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked={checked}
      // Enter pressed twice must not change a choice, least of all a post's audience.
      autofocus={checked}
      onPointerMove={(event) => event.currentTarget.focus()}
      onClick={() => {
        closeOverlay();
        run();
      }}
    >
      {(Icon || checked === false) && <span class="menu-icon">{Icon && <Icon />}</span>}
      <span class="menu-label">
        {label}
        {detail && <span class="menu-detail">{detail}</span>}
      </span>
      {hint && (
        <span class="menu-hint" translate={false} aria-hidden="true">
          {hint}
        </span>
      )}
    </button>
  );
}

export function MenuPanel({ label, anchor, sections }: Menu) {
  useLayoutEffect(() => {
    // Not `aria-expanded`, which Orca still reports when the focus comes back.
    anchor.setAttribute('data-menu-open', '');
    return () => anchor.removeAttribute('data-menu-open');
  }, [anchor]);

  return (
    <Modal class="menu" label={label} onShown={(dialog) => place(dialog, anchor)}>
      <div role="menu" onKeyDown={moveFocus}>
        {sections
          .filter((items) => items.length > 0)
          .map((items) => (
            <div role="group">
              {items.map((item) => (
                <Item {...item} />
              ))}
            </div>
          ))}
      </div>
    </Modal>
  );
}
