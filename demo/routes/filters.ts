import { json } from '../http/messages.ts';
import { needing, signedIn, type UserCall } from '../http/route.ts';
import { deleteFilter, saveFilter } from '../model/filters.ts';
import { found, invalid } from '../model/refusal.ts';
import { SECOND_MS, isoOrNull } from '../model/time.ts';
import type { Filter } from '../model/types.ts';
import { filterJson } from '../wire/status.ts';

const listed = ({ world, user }: UserCall) => (world.does('empty-filters') ? [] : user.filters);
const byId = ({ user, id }: UserCall) => found(user.filters.find((filter) => filter.id === id));

const v2Json = (filter: Filter) => ({
  ...filterJson(filter),
  keywords: filter.keywords.map(({ id, keyword, wholeWord }) => ({ id, keyword, whole_word: wholeWord })),
  statuses: filter.posts.map(({ id }) => ({ id, status_id: id })),
});

/** One row for each keyword. */
const v1Json = ({ keywords, context, expiresAt, action }: Filter) =>
  keywords.map(({ id, keyword, wholeWord }) => ({
    id,
    phrase: keyword,
    context,
    whole_word: wholeWord,
    expires_at: isoOrNull(expiresAt),
    irreversible: action === 'hide',
  }));

function create(
  { world, user, params }: UserCall,
  title: string | undefined,
  action: string,
  keywords: Omit<Filter['keywords'][number], 'id'>[],
): Filter {
  const context = params.all('context');
  const seconds = Number(params.get('expires_in'));
  if (!title) throw invalid("Title can't be blank");
  if (context.length === 0) throw invalid("Context can't be blank");
  return saveFilter(world, user, {
    id: world.nextSerial(),
    title,
    context,
    action,
    expiresAt: seconds > 0 ? world.now() + seconds * SECOND_MS : undefined,
    keywords: keywords.map((keyword) => ({ ...keyword, id: world.nextSerial() })),
    posts: [],
  });
}

export const filterRoutes = [
  ...needing(
    'filters-v1',
    signedIn('GET /api/v1/filters', 'read:filters', (call) => json(listed(call).flatMap(v1Json))),
    signedIn('POST /api/v1/filters', 'write:filters', (call) => {
      const { params } = call;
      const keyword = params.get('phrase') ?? '';
      const action = params.flag('irreversible') ? 'hide' : 'warn';
      return json(
        v1Json(create(call, keyword, action, [{ keyword, wholeWord: params.flag('whole_word') ?? true }]))[0],
      );
    }),
    signedIn('DELETE /api/v1/filters/:id', 'write:filters', ({ world, user, id }) => {
      deleteFilter(
        world,
        user,
        found(user.filters.find(({ keywords }) => keywords.some((keyword) => keyword.id === id))),
      );
      return json({});
    }),
  ),
  ...needing(
    'filters-v2',
    signedIn('GET /api/v2/filters', 'read:filters', (call) => json(listed(call).map(v2Json))),
    signedIn('GET /api/v2/filters/:id', 'read:filters', (call) => json(v2Json(byId(call)))),
    signedIn('POST /api/v2/filters', 'write:filters', (call) => {
      const { params } = call;
      const keywords = params.records('keywords_attributes').map((record) => ({
        keyword: record.get('keyword') ?? '',
        wholeWord: record.get('whole_word') !== 'false',
      }));
      return json(v2Json(create(call, params.get('title'), params.get('filter_action') ?? 'warn', keywords)));
    }),
    signedIn('DELETE /api/v2/filters/:id', 'write:filters', (call) => {
      deleteFilter(call.world, call.user, byId(call));
      return json({});
    }),
  ),
];
