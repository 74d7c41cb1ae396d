import { useEffect, useRef } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { Snapshot } from '../../shared/view.ts';
import { joinSentences } from '../format.ts';
import { watchConditions } from '../settings/watch-conditions.ts';
import { currentRoute } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { speak } from '../state/speech.ts';
import { quietCondition, troubles } from './conditions.tsx';
import { isConnected, summariseConnection } from './connection.tsx';
import { floodConditions } from './flood-conditions.ts';

/** What the update strip shows. Its question waits until there is no other strip. */
function updateNews({ updates, settings }: Snapshot, hasOtherNews: boolean): string | undefined {
  if (!updates || currentRoute().page === 'sign-in') return undefined;
  const { release, host } = updates;
  if (settings.checkForUpdates === 'ask' && !hasOtherNews)
    return joinSentences([t('updates.ask'), t('updates.privacy', { host })]);
  const isOffered = settings.checkForUpdates === 'daily' && release && !release.isDismissed;
  return isOffered ? t('updates.available', { version: release.version }) : undefined;
}

/** The words of each strip and each offer to undo, by a key that lasts as long as it does. */
function messagesOf(snapshot: Snapshot): Map<string, string> {
  const { accounts, quiet, notices, undos } = snapshot;
  const conditions = [
    ...troubles(accounts),
    ...quietCondition(quiet),
    ...watchConditions(accounts),
    ...floodConditions(accounts),
  ];
  const strips = [
    ...notices.filter(({ passing }) => !passing).map(({ message }) => message),
    ...accounts.flatMap(({ account, unpermitted: [action] }) =>
      action ? t('permission.needed', { action, account }) : [],
    ),
    ...conditions.map(({ title, body }) => joinSentences([title, body])),
  ];
  return new Map([
    ...strips.map((words) => [words, words] as const),
    ...undos.map(
      ({ account, id, message }) => [`${account} ${id}`, joinSentences([message, t('spoken.undo')])] as const,
    ),
  ]);
}

/** Says each state when it begins and when the popover opens, but not again on each page that shows it. */
export function SpokenStates() {
  const snapshot = useSnapshot((whole) => whole);
  const told = useRef({ keys: new Set<string>(), hadTrouble: false, update: '' });
  useEffect(() => {
    const { accounts, visible } = snapshot;
    const messages = visible ? messagesOf(snapshot) : new Map<string, string>();
    for (const [key, words] of messages) if (!told.current.keys.has(key)) speak(words);
    const isWell = accounts.every(isConnected);
    if (told.current.hadTrouble && isWell) speak(summariseConnection(accounts));
    // It comes back into view each time that other news has passed.
    const update = visible ? (updateNews(snapshot, messages.size > 0) ?? told.current.update) : '';
    if (update !== told.current.update) speak(update);
    const hadTrouble = visible && !isWell && (told.current.hadTrouble || troubles(accounts).length > 0);
    told.current = { keys: new Set(messages.keys()), hadTrouble, update };
  }, [snapshot]);
  return null;
}
