import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { speak } from '../state/speech.ts';

/**
 * Tells a screen reader of each new item once: a group that goes on growing does not go on talking.
 * `describe` gives nothing for an item that is no news. Of several, only the first is named.
 */
export function useSpokenArrivals<Item extends { id: string }>(
  items: Item[],
  describe: (item: Item) => string | undefined,
): void {
  const known = useRef<Set<string> | undefined>(undefined);
  useLayoutEffect(() => {
    const seen = (known.current ??= new Set(items.map(({ id }) => id)));
    // What comes after a known item is an older page.
    const firstKnown = items.findIndex(({ id }) => seen.has(id));
    const news = items
      .slice(0, firstKnown < 0 ? undefined : firstKnown)
      .flatMap((item) => describe(item) ?? []);
    for (const { id } of items) seen.add(id);
    if (news.length > 1) speak(t('popover.arrivals', { count: news.length }));
    if (news[0]) speak(news[0]);
  });
}
