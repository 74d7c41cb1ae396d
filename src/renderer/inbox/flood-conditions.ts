import { MessagesSquare, ShieldCheck, Waves } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { formatUpcoming } from '../format.ts';
import { run } from '../state/commands.ts';
import type { Condition } from './conditions.tsx';

/** The offer to end a flood, and the day for which strangers are held back. */
export function floodConditions(accounts: AccountView[]): Condition[] {
  return accounts.flatMap(({ account, flood: { offer, replier, heldUntil } }): Condition[] => {
    const titled = (state: string) =>
      accounts.length > 1 ? t('state.ofAccounts', { state, accounts: account }) : state;
    const answer = (remedy: typeof offer) => () => run('answerFloodOffer', { account, remedy });
    if (offer) {
      return [
        {
          icon: offer === 'mute-thread' ? MessagesSquare : Waves,
          title: titled(t(`flood.offer.${offer}`)),
          body:
            replier === undefined
              ? t(`flood.offer.${offer}.body`)
              : t('flood.offer.mute-thread.bodyWithName', { acct: replier }),
          next: { label: t(`action.${offer}`), run: answer(offer) },
          decline: { label: t('flood.offer.decline'), run: answer(undefined) },
        },
      ];
    }
    if (heldUntil === undefined) return [];
    return [
      {
        icon: ShieldCheck,
        title: titled(t('flood.holding')),
        body: t('flood.holding.body', { time: formatUpcoming(heldUntil) }),
        next: { label: t('flood.holding.end'), run: () => run('endHoldingStrangers', { account }) },
      },
    ];
  });
}
