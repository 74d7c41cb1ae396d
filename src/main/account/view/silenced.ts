import type { UndoingAction } from '../../../shared/actions.ts';
import type { Reply } from '../../../shared/commands.ts';
import { personView } from '../../inbox/post-view.ts';
import { readableHost } from '../../inbox/rich-text/domain-names.ts';
import { isForbidden } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { WebPages } from '../../mastodon/web-pages.ts';

/** One page of those whom the user has muted or blocked. */
export async function listSilenced(
  api: Api,
  pages: WebPages,
  undo: UndoingAction,
  next: string | undefined,
): Promise<Reply<'listSilenced'>> {
  try {
    if (undo === 'unblock-domain') {
      const page = await api.blockedDomains(next);
      return { ...page, items: page.items.map((id) => ({ id, name: readableHost(id), person: undefined })) };
    }
    const page = await api.silencedPeople(undo === 'unmute' ? 'mutes' : 'blocks', next);
    const people = page.items.map((person) => personView(person, pages));
    return { ...page, items: people.map((person) => ({ id: person.id, name: person.acct, person })) };
  } catch (error) {
    if (!isForbidden(error)) throw error;
    // A disabled account is refused this too.
    await api.self();
    return { items: [], next: undefined, lacksScope: true };
  }
}
