import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cleanText,
  emojiText,
  htmlToText,
  MAX_DEPTH,
  MAX_HTML_LENGTH,
  MAX_NODES,
  parseRichText,
} from '../../../src/main/inbox/rich-text.ts';
import { RICH_TAGS } from '../../../src/shared/rich-text.ts';

const seeded = { seed: 20260101, numRuns: 1000 };
const emojis = [{ shortcode: 'cat', url: 'https://example.org/cat.png' }];
const cat = { kind: 'emoji', ...emojis[0] };
const parse = (html, options = {}) => parseRichText(html, { emojis, ...options });
const element = (tag, ...children) => ({ kind: 'element', tag, children });
const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children ?? [])]);
const depthOf = (nodes) =>
  Math.max(0, ...nodes.map((node) => (node.children ? 1 + depthOf(node.children) : 0)));

const longLink =
  '<a href="https://www.example.org/a/long/path"><span class="invisible">https://www.</span>' +
  '<span class="ellipsis">example.org/a</span><span class="invisible">/long/path</span></a>';

describe('plain text', () => {
  test.each([
    ['<p>One<br>two</p><p>three</p>', 'One\ntwo\n\nthree'],
    ['<p>One<br />\ntwo</p>\n\n<p>three</p>\n', 'One\ntwo\n\nthree'],
    ['no wrapper\nnext line<br>', 'no wrapper\nnext line'],
    ['&lt;3 &amp; so &quot;red&quot; &#10084;&#65039; &amp;lt; & more', '<3 & so "red" ❤️ &lt; & more'],
    [
      '<p>Buy</p><ul>\n<li>eggs</li>\n<li><p>milk</p></li></ul><ol><li>a</li><li>b</li></ol>',
      'Buy\n\n• eggs\n• milk\n\n1. a\n2. b',
    ],
    ['<p>Code</p><pre>a\n  b</pre>', 'Code\n\na\n  b'],
    ['a<script>alert(1)</script><style>p{}</style><blink>b</blink><!-- c -->', 'ab'],
    ['hi <img src="https://example.org/x.png" alt=":wave:">', 'hi :wave:'],
    ['<a href="gemini://example.org">capsule</a>', 'capsule'],
    ['a&#x202e;b&#27;[31m', 'ab[31m'],
    [longLink, 'example.org/a…'],
    [
      `<a href="https://example.org/">https://example.org/${'x'.repeat(40)}</a>`,
      `example.org/${'x'.repeat(18)}…`,
    ],
  ])('%j', (html, text) => expect(htmlToText(html)).toBe(text));

  test('filters see the whole address', () => {
    expect(htmlToText(longLink, { fullLinks: true })).toBe('https://www.example.org/a/long/path');
  });

  test('the stand-in for a quote goes only when asked', () => {
    const html = '<p class="quote-inline">RE: <a href="https://example.org/1">link</a></p><p>Look</p>';
    expect(htmlToText(html)).toBe('RE: link\n\nLook');
    expect(htmlToText(html, { hideQuoteLink: true })).toBe('Look');
  });

  test('cleaning keeps line breaks, joiners and right-to-left letters', () => {
    expect(cleanText('a\u0000\u202e\u2066\u200f\u009b\tb\r\nc\u2028👩‍👩‍👧 שלום')).toBe('a b\nc\n👩‍👩‍👧 שלום');
  });
});

describe('tree', () => {
  test('other names for a form map to ours, and attributes go', () => {
    expect(parse('<h2 onclick="x">T</h2><b>a</b><s>b</s>')).toEqual([
      element('p', element('strong', 'T')),
      element('strong', 'a'),
      element('del', 'b'),
    ]);
  });

  test('a mention opens on the own server, and a hashtag is no mention', () => {
    const nodes = parse(
      '<a class="u-url mention" href="https://far.example/@bo">@<span>bo</span></a>' +
        '<a class="mention hashtag" href="https://far.example/tags/x">#x</a>',
      {
        mentions: [{ id: '1', acct: 'bo@far.example', url: 'https://far.example/@bo' }],
        pageOfMention: (acct) => `https://home.example/@${acct}`,
      },
    );
    expect(nodes).toEqual([
      { kind: 'link', role: 'mention', href: 'https://home.example/@bo@far.example', children: ['@bo'] },
      { kind: 'link', role: 'hashtag', href: 'https://far.example/tags/x', children: ['#x'] },
    ]);
  });

  test('only listed shortcodes become emoji, and a name is never read as HTML', () => {
    expect(emojiText('<b>12:30:cat::cat: :dog:', emojis)).toEqual(['<b>12:30', cat, cat, ' :dog:']);
    expect(parse('<p>:cat:</p><pre>:cat:</pre>')).toEqual([element('p', cat), element('pre', ':cat:')]);
  });

  test('deep nesting keeps its text', () => {
    const html = `${'<blockquote>'.repeat(100)}core${'</blockquote>'.repeat(100)}after`;
    expect(depthOf(parse(html))).toBe(MAX_DEPTH);
    expect(htmlToText(html)).toBe('core\n\nafter');
  });

  test.each([
    ['open tags', '<b>'.repeat(100_000)],
    ['nodes', 'a<br>'.repeat(30_000)],
    ['emoji', ':cat: '.repeat(30_000)],
    ['text', 'x'.repeat(MAX_HTML_LENGTH + 1)],
  ])('too many %s end in an ellipsis', (_, html) => {
    const nodes = parse(html);
    expect(nodes.at(-1)).toBe('…');
    expect(flatten(nodes).length).toBeLessThanOrEqual(MAX_NODES + 1);
  });
});

describe('for any input', () => {
  const tag = fc.constantFrom(...RICH_TAGS, 'a', 'span', 'br', 'script', 'img', 'h1', 'svg', 'constructor');
  const href = fc.constantFrom(
    'https://example.org/\u202e',
    'javascript:x',
    ' JavaScript:x',
    '//x',
    'data:,',
    'http://a',
  );
  const piece = fc.oneof(
    tag.map((name) => `<${name}>`),
    tag.map((name) => `</${name}>`),
    href.map((target) => `<a href="${target}">`),
    fc.constantFrom(
      ':cat:',
      '&#x202E;',
      '&#7;',
      '\u2067',
      '\n',
      '<',
      '<!--',
      '<span class="invisible">',
      '<span class="ellipsis">',
    ),
    fc.string({ unit: 'binary', maxLength: 8 }),
  );
  const html = fc.array(piece, { maxLength: 80, size: 'max' }).map((pieces) => pieces.join(''));

  test('the tree holds only what is allowed', () => {
    const property = fc.property(html, (source) => {
      const nodes = parse(source);
      expect(depthOf(nodes)).toBeLessThanOrEqual(MAX_DEPTH);
      for (const node of flatten(nodes)) {
        if (typeof node === 'string') expect(node).not.toMatch(/[^\P{Cc}\n]|\p{Bidi_Control}/u);
        else if (node.kind === 'element') expect(RICH_TAGS).toContain(node.tag);
        else if (node.kind === 'link') {
          expect(node.href).toMatch(/^https?:\/\/[!-~]+$/);
          expect(flatten(node.children).map((child) => child.kind)).not.toContain('link');
        } else expect([cat, { kind: 'break' }]).toContainEqual(node);
      }
    });
    fc.assert(property, seeded);
  });

  test('escaped text comes back as it was written', () => {
    const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const property = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(htmlToText(`<p>${escape(text)}</p>`)).toBe(text.trim());
    });
    fc.assert(property, seeded);
  });

  test('finding emoji loses no text', () => {
    const text = fc.array(fc.constantFrom(':', 'cat', ':cat:', ' ', 'x')).map((parts) => parts.join(''));
    const property = fc.property(text, (source) => {
      const written = emojiText(source, emojis).map((node) =>
        typeof node === 'string' ? node : `:${node.shortcode}:`,
      );
      expect(written.join('')).toBe(source);
    });
    fc.assert(property, seeded);
  });
});
