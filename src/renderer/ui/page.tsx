import { ChevronLeft } from 'lucide-preact';
import type { ComponentChildren, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { goBack, restoreFocus } from '../state/navigation.ts';
import { IconButton } from './button.tsx';
import { Footer } from './footer.tsx';
import { useFocusSuccession } from './row-focus.ts';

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

export function Page({ title, account, tools, holdsRows, children }: PageProps) {
  const scroller = useRef<HTMLDivElement>(null);
  useFocusSuccession(scroller);
  useLayoutEffect(restoreFocus, []);
  useLooseFocus(scroller);
  return (
    <>
      <header class="bar ruled">
        <IconButton icon={ChevronLeft} label={t('popover.back')} onClick={goBack} />
        <div class="bar-title">
          <h1 id="page-title">{title}</h1>
          {account && <p translate={false}>{account}</p>}
        </div>
        {tools}
      </header>
      <main aria-labelledby="page-title">
        <div
          ref={scroller}
          class={holdsRows ? 'scroller rows' : 'scroller page'}
          role="group"
          aria-labelledby="page-title"
          tabIndex={0}
        >
          {children}
        </div>
        <Footer />
      </main>
    </>
  );
}
