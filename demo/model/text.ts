import { storedTag } from './hashtags.ts';
import type { Person } from './types.ts';
import type { World } from './world.ts';

const LINK = /https?:\/\/[^\s<>"]*[^\s<>".,;:!?)]/u;
const MENTION = /(?<![=/\p{L}\p{N}_])@\w+(?:[.-]+\w+)*(?:@[\p{L}\p{N}.-]*[\p{L}\p{N}])?/u;
const HASHTAG = /(?<![=/)\p{L}\p{N}_])#[\p{L}\p{M}\p{N}_]*\p{L}[\p{L}\p{M}\p{N}_]*/u;
const ENTITY = new RegExp(`(${LINK.source}|${MENTION.source}|${HASHTAG.source})`, 'gu');

export const URL_CHARACTERS = 23;
const SHOWN_URL_CHARACTERS = 30;
const ESCAPES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' };

export const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (found) => `&${ESCAPES[found]};`);

export function linkHtml(url: string): string {
  const prefix = /^https?:\/\/(www\.)?/.exec(url)?.[0] ?? '';
  const shown = url.slice(prefix.length, prefix.length + SHOWN_URL_CHARACTERS);
  const rest = url.slice(prefix.length + SHOWN_URL_CHARACTERS);
  const span = (name: string, text: string) => `<span class="${name}">${escapeHtml(text)}</span>`;
  const label = span('invisible', prefix) + span(rest ? 'ellipsis' : '', shown) + span('invisible', rest);
  return `<a href="${escapeHtml(url)}" target="_blank" rel="nofollow noopener" translate="no">${label}</a>`;
}

export function formatText(world: World, text: string): { html: string; mentions: Person[]; tags: string[] } {
  const mentions = new Set<Person>();
  const tags = new Set<string>();

  function entityHtml(entity: string): string {
    const name = entity.slice(1);
    if (entity.startsWith('#')) {
      tags.add(storedTag(name));
      return `<a href="${world.address.origin}/tags/${name}" class="mention hashtag" rel="tag">#<span>${name}</span></a>`;
    }
    if (!entity.startsWith('@')) return linkHtml(entity);
    const person = world.findPerson(name);
    if (!person) return entity;
    mentions.add(person);
    const link = `<a href="${world.profileUrl(person)}" class="u-url mention">@<span>${person.username}</span></a>`;
    return `<span class="h-card" translate="no">${link}</span>`;
  }

  const inline = text
    .split(ENTITY)
    .map((part, index) => (index % 2 === 1 ? entityHtml(part) : escapeHtml(part)))
    .join('');
  const paragraphs = inline.split(/\n{2,}/).filter(Boolean);
  const html = paragraphs.map((paragraph) => `<p>${paragraph.replaceAll('\n', '<br />')}</p>`).join('');
  return { html, mentions: [...mentions], tags: [...tags] };
}

/** Ruby 3.3 has Unicode 15.0, in which a consonant after a virama starts a new grapheme. */
const AFTER_VIRAMA = /(?<=[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]\u200d?)(?=\p{L})/u;

export function countCharacters(world: World, text: string, spoiler: string): number {
  if (world.profile.software === 'gotosocial') return Array.from(spoiler + text).length;
  const countable = text.replace(ENTITY, (entity) =>
    entity.startsWith('http') ? 'x'.repeat(URL_CHARACTERS) : entity.replace(/(?<=.)@.*/, ''),
  );
  const graphemes = new Intl.Segmenter();
  return (spoiler + countable).split(AFTER_VIRAMA).flatMap((part) => [...graphemes.segment(part)]).length;
}
