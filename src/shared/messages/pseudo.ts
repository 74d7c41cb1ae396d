/** The tag of a made-up language in which every catalogue message is bracketed, so that hard-coded text stands out. */
export const PSEUDO_LOCALE = 'en-XA';

export const pseudoMessage = (message: string): string => `⟦${message}⟧`;
