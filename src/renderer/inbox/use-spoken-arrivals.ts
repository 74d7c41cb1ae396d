import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { speak } from '../state/speech.ts';

/**
 * Tells a screen reader of each new item once: a group that goes on growing does not go on talking.
 * `describe` gives nothing for an item that is no news. Of several, only the first is named.
 */
export function useSpokenArrivals<Item extends { id: string; kept?: object }>(
  items: Item[],
  describe: (item: Item) => string | undefined,
): void {
  const known = useRef<Set<string> | undefined>(undefined);
  useLayoutEffect(() => {
    const seen = (known.current ??= new Set(items.map(({ id }) => id)));
    // What comes after a known item is an older page. Kept rows are on top whatever their age.
    const firstKnown = items.findIndex(({ id, kept }) => !kept && seen.has(id));
    const news = items
      .slice(0, firstKnown < 0 ? undefined : firstKnown)
      .filter(({ kept }) => !kept)
      .flatMap((item) => describe(item) ?? []);
    for (const { id } of items) seen.add(id);
    if (news.length > 1) speak(t('popover.arrivals', { count: news.length }));
    if (news[0]) speak(news[0]);
  });
}
