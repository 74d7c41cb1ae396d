import type { ComponentChildren, RefObject, TargetedFocusEvent } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { speak } from '../state/speech.ts';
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
  const describe = (list: HTMLElement) =>
    summary ?? spokenText(list.querySelectorAll('.blank, .placeholders'));
  const description = useDescription(scroller, describe);

  // The focus comes here as the last row goes. Orca would read a description twice that changed just then.
  function onFocus({ currentTarget: list }: TargetedFocusEvent<HTMLElement>) {
    description.onFocus();
    const words = describe(list);
    if (words === list.ariaDescription) return;
    list.ariaDescription = '';
    speak(words);
  }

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
        onFocus={onFocus}
        onBlur={description.onBlur}
      >
        <div class="rows">{children}</div>
      </div>
    </div>
  );
}
