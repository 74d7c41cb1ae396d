import { iso } from './model/time.ts';
import type { Json, Person, User } from './model/types.ts';
import type { World } from './model/world.ts';
import { accountJson } from './wire/account.ts';

/** Who wrote the post that a type of notification is about. */
export function authorFor(type: string, from: Person, to: User): Person | undefined {
  if (['mention', 'poll', 'status', 'update', 'quote', 'pending.reply'].includes(type)) return from;
  return /favourite|reblog|reaction|quoted_update/.test(type) ? to : undefined;
}

/** Plausible values for the fields that only this type of notification has. */
export function exampleExtra(world: World, type: string, from: Person, to: User): Json {
  const id = world.nextSerial();
  const created_at = iso(world.now());
  switch (type) {
    case 'admin.report':
    case 'pleroma:report': {
      const target_account = accountJson(world, from);
      const comment = 'Posts the same link under every post.';
      return {
        report: {
          id,
          action_taken: false,
          category: 'spam',
          comment,
          created_at,
          status_ids: [],
          target_account,
        },
      };
    }
    case 'severed_relationships':
      return {
        event: {
          id,
          type: 'domain_block',
          purged: false,
          target_name: 'spam.example',
          followers_count: 3,
          following_count: 2,
          created_at,
        },
      };
    case 'moderation_warning': {
      const target_account = accountJson(world, to);
      const text = 'Please put spoilers behind a content warning.';
      return {
        moderation_warning: {
          id,
          action: 'none',
          text,
          status_ids: [],
          created_at,
          target_account,
          appeal: null,
        },
      };
    }
    case 'annual_report':
      return { annual_report: { year: created_at.slice(0, 4) } };
    case 'added_to_collection':
    case 'collection_update':
      return {
        collection: {
          id,
          name: 'Makers',
          description: 'People who build things',
          url: `${from.domain ? `https://${from.domain}` : world.address.origin}/collections/${id}`,
          account_id: from.id,
          local: !from.domain,
          item_count: 7,
        },
      };
    case 'pleroma:emoji_reaction':
    case 'emoji_reaction':
    case 'reaction':
      return { emoji: '🎉', emoji_url: null };
    case 'move':
      return { target: { ...accountJson(world, from), acct: `${from.username}@new.example` } };
    default:
      return {};
  }
}
