import { ChevronLeft } from 'lucide-preact';
import type { ComponentChildren, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { goBack, restoreFocus } from '../state/navigation.ts';
import { IconButton } from './button.tsx';
import { Footer } from './footer.tsx';
import { useFocusSuccession } from './row-focus.ts';
import { RowScroller } from './row-scroller.tsx';

/** A page opens with the focus on its title. These keys act as if it were on the content. */
const CONTENT_KEYS = new Set(['ArrowDown', 'PageDown', 'End', ' ', 'Tab']);

/** Takes the focus if nothing has it, as after the control that led here has gone. */
export function useLooseFocus(element: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    if (document.activeElement === document.body) element.current?.focus({ preventScroll: true });
  });
}

interface PageProps {
  title: string;
  children: ComponentChildren;
  /** The handle of the account that the page is about. */
  account?: string;
  tools?: ComponentChildren;
  /** Rows run from edge to edge. */
  holdsRows?: boolean;
}

/** Outside `main` the header would be a landmark, and Orca would say "leaving banner" on each page. */
export function Page({ title, account, tools, holdsRows, children }: PageProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  useFocusSuccession(scroller);
  useLayoutEffect(restoreFocus, []);
  useLooseFocus(holdsRows ? scroller : heading);
  return (
    <main>
      <header class="bar ruled">
        <IconButton icon={ChevronLeft} label={t('popover.back')} onClick={goBack} />
        <div class="bar-title">
          <h1
            ref={heading}
            id="page-title"
            tabIndex={-1}
            onKeyDown={({ key, shiftKey }) => CONTENT_KEYS.has(key) && !shiftKey && scroller.current?.focus()}
          >
            {title}
          </h1>
          {account && <p translate={false}>{account}</p>}
        </div>
        {tools}
      </header>
      {holdsRows ? (
        <RowScroller scroller={scroller} name={title}>
          {children}
        </RowScroller>
      ) : (
        <div ref={scroller} class="scroller page" role="group" aria-labelledby="page-title" tabIndex={0}>
          {/* Without a plain box around them and the focus, Orca jumps to each select that appears. */}
          <div id="page-content">{children}</div>
        </div>
      )}
      <Footer />
    </main>
  );
}
