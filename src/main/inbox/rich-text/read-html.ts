import { Parser } from 'htmlparser2';

export const MAX_HTML_LENGTH = 200_000;
/** The parser's work for a tag grows with the number of open ones. */
const MAX_OPEN_TAGS = 500;
const WITHOUT_PROSE = new Set(['script', 'style', 'template', 'title', 'iframe', 'object', 'svg']);
/** GoToSocial appends notes of its own to a post. */
const SERVER_NOTE_CLASS = 'gts-system-message';

export interface HtmlTag {
  name: string;
  attributes: Record<string, string | undefined>;
  classes: string[];
}

export interface HtmlReader {
  open(tag: HtmlTag): void;
  addText(text: string): void;
  close(name: string): void;
  readonly isFull?: boolean;
}

/** Gives `reader` the part of the HTML that its author wrote as prose. Returns false if a bound cut it short. */
export function readHtml(html: string, reader: HtmlReader): boolean {
  let openTags = 0;
  let skippedTags = 0;
  let isCut = false;
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      const classes = attributes.class?.split(/\s+/) ?? [];
      if (skippedTags > 0 || WITHOUT_PROSE.has(name) || classes.includes(SERVER_NOTE_CLASS)) skippedTags++;
      else if (!isCut) reader.open({ name, attributes, classes });
      isCut ||= ++openTags >= MAX_OPEN_TAGS || reader.isFull === true;
      if (isCut) parser.pause();
    },
    ontext(text) {
      if (skippedTags === 0 && !isCut) reader.addText(text);
    },
    onclosetag(name) {
      openTags--;
      if (skippedTags > 0) skippedTags--;
      else if (!isCut) reader.close(name);
    },
  });
  parser.end(html.slice(0, MAX_HTML_LENGTH));
  return !isCut && !reader.isFull && html.length <= MAX_HTML_LENGTH;
}
