import type { Alert } from '../../alerts/alert.ts';
import type { Destination } from '../../account/view/popover-view.ts';
import type { Engine } from '../../engine/engine-api.ts';
import type { BannerResponse } from './banner-backend.ts';

/** Carries out what the user did with a banner. A click gives the place to go to. */
export async function respond(
  engine: Engine,
  { account, key, replyToId }: Alert,
  response: BannerResponse,
): Promise<Destination | void> {
  switch (response.kind) {
    case 'click':
      return engine.bannerClicked(account, key);
    case 'action':
      return engine.bannerAction(account, key, response.action);
    case 'gone':
      return engine.bannerGone(account, key);
    case 'reply':
      if (!replyToId || !response.text.trim()) return;
      await engine.commands.quickReply({ account, inReplyToId: replyToId, text: response.text });
      return engine.bannerAction(account, key, 'mark-read');
  }
}
