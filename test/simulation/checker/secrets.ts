import { DRAFT_TEXT, POST_TEXT, WARNING_TEXT } from './words.ts';

/** No token and no post text on the disk or in the log. Only a draft is stored, with the warning that it took over. */
export function checkForSecrets({ accounts, journal }, place: string, text: string) {
  for (const { server } of accounts)
    for (const token of server.world.tokens.keys())
      if (text.includes(token)) journal.violate('secret', `the token is in ${place}`);
  const words = place.includes('drafts') ? [POST_TEXT] : [POST_TEXT, WARNING_TEXT, DRAFT_TEXT];
  if (words.some((word) => text.includes(word))) journal.violate('secret', `a post's text is in ${place}`);
}
