import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { RichNode } from '../../shared/rich-text.ts';
import { RichText } from '../ui/rich-text.tsx';

interface ExcerptProps {
  nodes: RichNode[];
  language?: string;
  brief?: boolean;
}

/** Each paragraph has its own direction, and the button belongs at the end of the last line that shows. */
function lastInView(text: HTMLElement): HTMLElement {
  return [...text.querySelectorAll('p')].findLast(({ offsetTop }) => offsetTop < text.clientHeight) ?? text;
}

/** The first lines of a text, and the rest on request. */
export function Excerpt({ nodes, language, brief }: ExcerptProps) {
  const text = useRef<HTMLDivElement>(null);
  const [isCut, setCut] = useState(false);
  const [endsRightToLeft, setEndsRightToLeft] = useState(false);
  const [open, setOpen] = useState(false);

  useLayoutEffect(() => {
    const element = text.current;
    if (!element || open) return undefined;
    const observer = new ResizeObserver(() => {
      setCut(element.scrollHeight > element.clientHeight + 4);
      setEndsRightToLeft(lastInView(element).matches(':dir(rtl)'));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [nodes, open]);

  return (
    <div
      class="excerpt"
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
        // What has just been unfolded must not end up below the cut.
        onClick={({ target }) => {
          if (target instanceof Element && target.closest('[aria-expanded]')) setOpen(true);
        }}
        // Tabbing to a link must not leave the focus out of sight.
        onFocusIn={({ target }) => {
          if (isCut && target instanceof Element && target.matches(':focus-visible')) setOpen(true);
        }}
      >
        <RichText nodes={nodes} />
      </div>
      {isCut && !brief && (
        <button
          type="button"
          class="excerpt-toggle"
          data-reveal
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          {t(open ? 'post.less' : 'post.more')}
        </button>
      )}
    </div>
  );
}
