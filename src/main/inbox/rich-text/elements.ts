/**
 * What becomes of the elements that Mastodon, glitch-soc, GoToSocial, Akkoma and Misskey let through. Any other,
 * such as `span`, `font`, `time`, `rb` and `wbr`, leaves just its text. `dir` is not obeyed, as it can disguise text.
 */
import { RICH_TAGS, type RichTag } from '../../../shared/rich-text.ts';
import type { HtmlTag } from './read-html.ts';

const drawnAs = (tags: RichTag[], names: string) => names.split(' ').map((name) => [name, tags] as const);

const ELEMENTS = new Map<string, RichTag[]>([
  ...RICH_TAGS.flatMap((tag) => drawnAs([tag], tag)),
  ...drawnAs(['strong'], 'b'),
  ...drawnAs(['em'], 'i cite dfn var'),
  ...drawnAs(['u'], 'ins'),
  ...drawnAs(['del'], 's strike'),
  ...drawnAs(['code'], 'tt samp kbd'),
  ...drawnAs(['abbr'], 'acronym'),
  ...drawnAs(['bdi'], 'bdo'),
  ...drawnAs(['rt'], 'rtc'),
  ...drawnAs(['p'], 'div article aside section hgroup center figure figcaption caption tr dd details'),
  ...drawnAs(['p', 'strong'], 'h1 h2 h3 h4 h5 h6 dt summary'),
]);

export const BLOCKS = new Set<RichTag>(['p', 'pre', 'blockquote', 'hr', 'ul', 'ol', 'li']);

/** Outermost first. */
export const tagsFor = (name: string): RichTag[] => ELEMENTS.get(name) ?? [];

export const isTableCell = (name: string): boolean => name === 'td' || name === 'th';

/** Misskey's blur is how its users hide a spoiler, and Akkoma passes it on as a class. */
export const isSpoiler = ({ name, attributes, classes }: HtmlTag): boolean =>
  name === 'details'
    ? attributes.open === undefined
    : classes.includes('mfm-blur') || classes.includes('_mfm_blur_');

/** Brackets for browsers without ruby, a formula's source and spacing, and the way back from a footnote. */
export const isNeedless = ({ name, attributes }: HtmlTag): boolean =>
  ['rp', 'annotation', 'annotation-xml', 'mphantom'].includes(name) || attributes.role === 'doc-backlink';
