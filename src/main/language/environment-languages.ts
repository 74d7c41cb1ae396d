/** The languages that the environment asks for, best first, by the rules of gettext. */
export function environmentLanguages(env: NodeJS.ProcessEnv = process.env): string[] {
  const locale = env.LC_ALL || env.LC_MESSAGES || env.LANG;
  // Windows sets none of these.
  if (!locale) return [new Intl.NumberFormat().resolvedOptions().locale];
  const main = toTag(locale);
  // This is how a script asks for untranslated output, so it wins over LANGUAGE.
  if (main === 'C' || main === 'POSIX') return ['en'];
  const listed = (env.LANGUAGE ?? '').split(':').filter(Boolean).map(toTag);
  // LANGUAGE often leaves out the region, which decides how times are written.
  return [...listed.map((tag) => (main.startsWith(`${tag}-`) ? main : tag)), main];
}

/** `de_AT.UTF-8@euro` becomes `de-AT`. */
const toTag = (name: string): string => name.replace(/[.@].*/, '').replaceAll('_', '-');
