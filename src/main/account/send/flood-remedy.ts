import { t } from '../../../shared/messages/index.ts';
import { DAY_MS, HOUR_MS } from '../../../shared/time.ts';
import type { AccountView, FloodRemedy as Remedy } from '../../../shared/view.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Uses } from '../resources.ts';
import { logFailure } from '../support/log-failure.ts';
import { askServer, describeFailure } from '../support/server-calls.ts';
import type { Decisions } from './decisions.ts';

const STRANGERS = 'for_not_following';
const OFFER_LASTS_MS = HOUR_MS;

type Context = Uses<
  'state' | 'inbox' | 'client' | 'clock' | 'flush' | 'log' | 'readOnly' | 'report',
  'setFlood'
>;

/** Offers, at most once a day, to end a flood: by muting its thread, or by tightening the server's policy for a day. */
export class FloodRemedy {
  private isTightening = false;

  constructor(
    private readonly context: Context,
    private readonly decisions: Decisions,
  ) {}

  get view(): AccountView['flood'] {
    const { state, inbox, clock } = this.context;
    const { offer, heldUntil } = state.flood;
    if (!offer || clock.now() >= offer.until) return { offer: undefined, replier: undefined, heldUntil };
    const reply = inbox.list.all().find(({ post }) => post && post.id === offer.postId)?.post;
    return { offer: offer.remedy, replier: reply?.author.acct, heldUntil };
  }

  offer(postId: string | undefined): void {
    const { state, inbox, clock, readOnly, write } = this.context;
    const now = clock.now();
    const isPossible =
      postId === undefined
        ? state.requests.lists.policy?.rules[STRANGERS] === 'accept'
        : inbox.viewer.server?.can.muteThread === true;
    if (readOnly || !isPossible || Math.abs(now - (state.flood.offeredAt ?? -Infinity)) < DAY_MS) return;
    const remedy = postId === undefined ? 'hold-strangers' : 'mute-thread';
    write.setFlood({ offeredAt: now, offer: { remedy, postId, until: now + OFFER_LASTS_MS } });
  }

  /** The thread may have been muted from its banner or its row. */
  threadMuted(): void {
    if (this.context.state.flood.offer?.remedy === 'mute-thread') this.endOffer();
  }

  /** Without `remedy`, the offer is declined. */
  async answer(remedy: Remedy | undefined): Promise<void> {
    if (remedy === 'hold-strangers') return this.holdStrangers();
    const postId = this.context.state.flood.offer?.postId;
    if (remedy && postId !== undefined) this.decisions.act({ action: 'mute-thread', targetId: postId });
    this.endOffer();
  }

  /** Never queued: by the time that the network is back, the flood may be over. */
  async holdStrangers(): Promise<void> {
    const { clock, flush, write, report } = this.context;
    this.isTightening = true;
    try {
      await askServer(this.context, async (api) => {
        // What the user has chosen since is not ours to put back.
        if ((await api.policy())?.rules[STRANGERS] !== 'accept') return;
        // Stored first, so that a crash or a lost answer cannot leave the policy tight for good.
        write.setFlood({ heldUntil: clock.now() + DAY_MS });
        await flush();
        await api.writePolicy(STRANGERS, 'filter');
      });
      this.endOffer();
    } catch (error) {
      report({ kind: 'not-sent', message: t('flood.holdFailed', { cause: describeFailure(error) }) });
    }
    this.isTightening = false;
    report({ kind: 'server-list-changed' });
  }

  /** For each round that has read the policy. Ends the hold when its day is over, or when it has been ended elsewhere. */
  review(): void {
    const { state, clock, client, log, readOnly } = this.context;
    const { heldUntil } = state.flood;
    const api = client()?.background;
    if (heldUntil === undefined || !api || readOnly || this.isTightening) return;
    const isDue = clock.now() >= heldUntil;
    if (isDue || state.requests.lists.policy?.rules[STRANGERS] !== 'filter')
      this.end(api, isDue).catch((error: unknown) => logFailure(log, 'putting the policy back', error));
  }

  async endHold(): Promise<void> {
    if (this.context.state.flood.heldUntil !== undefined)
      await askServer(this.context, (api) => this.end(api, true));
  }

  /** The user's own choice stays. */
  policyChosen(key: string): void {
    if (key === STRANGERS) this.context.write.setFlood({ heldUntil: undefined });
  }

  private endOffer(): void {
    this.context.write.setFlood({ offer: undefined });
  }

  private async end(api: Api, putsBack: boolean): Promise<void> {
    if ((await api.policy())?.rules[STRANGERS] === 'filter') {
      if (!putsBack) return;
      await api.writePolicy(STRANGERS, 'accept');
      this.context.report({ kind: 'server-list-changed' });
    }
    this.context.write.setFlood({ heldUntil: undefined });
  }
}
