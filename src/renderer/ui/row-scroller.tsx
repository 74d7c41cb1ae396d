import type { ComponentChildren, RefObject } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { spokenText } from './spoken-text.ts';
import { useDescription } from './use-description.ts';

interface RowScrollerProps {
  scroller: RefObject<HTMLDivElement | null>;
  name: string;
  /** A screen reader says it after the name. Without it, it says that the list is empty or loading. */
  summary?: string;
  /** Lies over the rows. */
  overlaid?: ComponentChildren;
  onPointerLeave?: () => void;
  children: ComponentChildren;
}

/**
 * The scrolling box of any rows. In a list or a feed, a screen reader would take letters and arrows for its own
 * commands, and Orca enters an `application` without a word. In a toolbar it passes them on.
 */
export function RowScroller({
  scroller,
  name,
  summary,
  overlaid,
  onPointerLeave,
  children,
}: RowScrollerProps) {
  const description = useDescription(
    scroller,
    (list) => summary ?? spokenText(list.querySelectorAll('.blank, .placeholders')),
  );
  return (
    <div class="list" id="list" role="toolbar" aria-orientation="vertical" onPointerLeave={onPointerLeave}>
      {overlaid}
      <div
        ref={scroller}
        class="scroller"
        role="group"
        aria-roledescription={t('spoken.list')}
        aria-label={name}
        tabIndex={0}
        {...description}
      >
        <div class="rows">{children}</div>
      </div>
    </div>
  );
}
