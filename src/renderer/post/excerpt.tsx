import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RichNode } from '../../shared/rich-text.ts';
import { hasPainted } from '../state/on-screen.ts';
import { useStore } from '../state/store.ts';
import { RichText } from '../ui/rich-text.tsx';
import { focusOwnRow } from '../ui/row-focus.ts';

/** A text in a folded row. Asking for the rest unfolds the row. */
export interface Folded {
  unfold: () => void;
}

interface ExcerptProps {
  nodes: RichNode[];
  language?: string;
  /** Without it, three lines show until the rest is asked for. */
  length?: 'line' | 'whole' | Folded;
  /** For a text that the user knows already. Folded, it is one line. */
  brief?: boolean;
  /** Goes before the first word. */
  tag?: ComponentChildren;
}

/** Each paragraph has its own direction, and the button belongs at the end of the last line that shows. */
function lastInView(text: HTMLElement): HTMLElement {
  return [...text.querySelectorAll('p')].findLast(({ offsetTop }) => offsetTop < text.clientHeight) ?? text;
}

/** The first lines of a text, and the rest on request. */
export function Excerpt({ nodes, language, length, brief, tag }: ExcerptProps) {
  const text = useRef<HTMLDivElement>(null);
  const [isCut, setCut] = useState(false);
  const [endsRightToLeft, setEndsRightToLeft] = useState(false);
  const [wasOpened, setOpened] = useState(false);
  const mayMeasure = useStore(hasPainted);
  const open = wasOpened || length === 'whole';
  const folded = typeof length === 'object' ? length : undefined;
  const lines = length === 'line' || brief ? 1 : folded ? 2 : 3;

  function toggle() {
    if (!folded || open) return setOpened(!open);
    focusOwnRow();
    folded.unfold();
  }

  useLayoutEffect(() => {
    const element = text.current;
    if (!element || open || !mayMeasure) return undefined;
    const observer = new ResizeObserver(() => {
      setCut(element.scrollHeight > element.clientHeight + 4);
      setEndsRightToLeft(lastInView(element).matches(':dir(rtl)'));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [nodes, open, mayMeasure]);

  return (
    <div
      class="excerpt"
      style={{ '--lines': lines }}
      data-brief={brief || undefined}
      data-open={open || undefined}
      data-rtl={endsRightToLeft || undefined}
    >
      <div
        ref={text}
        class="prose"
        dir="auto"
        lang={language}
        translate={false}
        // What has just been unfolded must not end up below the cut. Unfolding the whole row would draw it anew.
        onClick={({ target }) => {
          if (target instanceof Element && target.closest('[aria-expanded]')) setOpened(true);
        }}
        // Tabbing to a link must not leave the focus out of sight.
        onFocusIn={({ target }) => {
          if (!(target instanceof HTMLElement) || !target.matches(':focus-visible')) return;
          if (isCut && !open) setOpened(true);
        }}
      >
        {tag}
        <RichText nodes={nodes} />
      </div>
      {isCut && !brief && length !== 'whole' && (
        <button
          type="button"
          class="excerpt-toggle"
          data-reveal={!folded || undefined}
          aria-expanded={open}
          onClick={toggle}
        >
          {t(open ? 'post.less' : 'post.more')}
        </button>
      )}
    </div>
  );
}
