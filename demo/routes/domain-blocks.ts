import { json } from '../http/messages.ts';
import { needing, only, signedIn, type UserCall } from '../http/route.ts';
import { invalid } from '../model/refusal.ts';
import { blockDomain, tiesTo } from '../model/relations.ts';

function domainOf({ params }: UserCall): string {
  const domain = params.get('domain');
  if (domain === undefined) throw invalid("Domain can't be blank");
  return domain;
}

export const domainBlockRoutes = needing(
  'domain-blocks',
  signedIn('GET /api/v1/domain_blocks', 'read:blocks', ({ user }) =>
    json([...user.blockedDomains].reverse()),
  ),
  signedIn('POST /api/v1/domain_blocks', 'write:blocks', (call) => {
    blockDomain(call.world, call.user, domainOf(call));
    return json({});
  }),
  signedIn('DELETE /api/v1/domain_blocks', 'write:blocks', (call) => {
    call.user.blockedDomains.delete(domainOf(call));
    return json({});
  }),
  ...only(
    (world) => world.since(4.3),
    signedIn('GET /api/v1/domain_blocks/preview', 'write:blocks', (call) => {
      const { followers, following } = tiesTo(call.user, domainOf(call));
      return json({ following_count: following.length, followers_count: followers.length });
    }),
  ),
);
