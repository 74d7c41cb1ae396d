/** The BCP 47 tag of each catalogue in languages/. */
export const LANGUAGES = ['en', 'ar', 'de', 'es', 'fr', 'it', 'ja', 'nl', 'pl', 'pt-BR', 'zh-Hans'];

/** The tag of a made-up language in which every message is bracketed, so that hard-coded text stands out. */
export const PSEUDO_LOCALE = 'en-XA';
