/** Words that the actors put in posts, so that the checker can tell where a post's text has gone. */
export const POST_TEXT = 'xyzzy';
export const WARNING_TEXT = 'plugh';
export const HIDDEN_WORD = 'cricket';
export const WARNED_WORD = 'election';
/** Its filter is made only once a mention has it. */
export const LATER_HIDDEN_WORD = 'spoilers';
export const DRAFT_TEXT = 'frotz';
export const SPAM_TEXT = `${POST_TEXT} claim your free tokens before they run out`;
