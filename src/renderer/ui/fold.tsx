import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';

interface FoldProps {
  icon: LucideIcon;
  label: ComponentChildren;
  startsOpen: boolean;
  children: ComponentChildren;
}

/** What is folded is not in the page at all, so no screen reader reads it and no image loads. */
export function Fold({ icon: Icon, label, startsOpen, children }: FoldProps) {
  const [open, setOpen] = useState(startsOpen);
  return (
    <>
      <button type="button" class="fold" data-reveal aria-expanded={open} onClick={() => setOpen(!open)}>
        <Icon />
        <span class="fold-label">{label}</span>
        <span class="fold-action">{t(open ? 'post.hide' : 'post.show')}</span>
      </button>
      {open && children}
    </>
  );
}
