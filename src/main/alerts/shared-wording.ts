/** The words of a banner that several groups share. */
import type { BannerButton } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import { who } from '../inbox/headline.ts';
import type { Group } from '../mastodon/types.ts';
import type { Sharing } from './banner-state.ts';
import { groupWords, isolatedName, plainWords, type WordingContext, type Words } from './wording.ts';

const BUTTONS: Record<Sharing, BannerButton[]> = {
  conversation: ['mark-read', 'mute-thread'],
  run: ['mark-read'],
  similar: ['mark-read'],
};

/** `groups` are newest first. The banner shows the text of the newest. */
export function sharedWords(sharing: Sharing, groups: [Group, ...Group[]], context: WordingContext): Words {
  const [newest] = groups;
  const { title, body, avatarUrl, actions, soundName } = groupWords(newest, context);
  if (context.privacy === 'nothing') return plainWords(newest.type, title, body, groups.length);
  return {
    ...plainWords(newest.type, titleOf(sharing, groups), body, groups.length),
    soundName,
    avatarUrl: sharing === 'similar' ? undefined : avatarUrl,
    actions: actions.filter(({ action }) => BUTTONS[sharing].includes(action)),
  };
}

function titleOf(sharing: Sharing, groups: [Group, ...Group[]]): string {
  const [{ type, post }] = groups;
  const count = groups.length;
  if (sharing === 'similar') return t('flood.similar', { count });
  const actors = [...new Map(groups.flatMap((group) => group.actors).map((one) => [one.id, one])).values()];
  const people = who({ actors, count: actors.length }, { named: 1, nameOf: isolatedName }).join('');
  if (sharing === 'run') return t('flood.run', { who: people, type, count });
  const message = post?.visibility === 'direct' ? 'flood.privateReplies' : 'flood.replies';
  return t(message, { who: people, people: actors.length, count });
}
