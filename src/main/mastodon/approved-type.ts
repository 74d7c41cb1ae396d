const APPROVED_TYPES = new Map([
  ['pending.reply', 'mention'],
  ['pending.favourite', 'favourite'],
  ['pending.reblog', 'reblog'],
]);

/** The type under which GoToSocial sends an interaction again once the user has approved it. */
export const approvedTypeOf = (type: string): string | undefined => APPROVED_TYPES.get(type);
