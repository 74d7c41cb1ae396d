import { domainToASCII } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cleanText, emojiText, htmlToText, parseRichText } from '../../../src/main/inbox/rich-text.ts';
import { readableHandle, readableHost } from '../../../src/main/inbox/rich-text/domain-names.ts';
import { matchedText } from '../../../src/main/inbox/rich-text/matched-text.ts';
import { MAX_HTML_LENGTH } from '../../../src/main/inbox/rich-text/read-html.ts';
import { MAX_DEPTH, MAX_NODES } from '../../../src/main/inbox/rich-text/tree-builder.ts';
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

const link = (href, text = href) => `<a href="${href}">${text}</a>`;
const handles = (count) =>
  Array.from(
    { length: count },
    (_, index) =>
      `<span class="h-card"><a class="mention" href="https://a.example/@u${index}">@<span>u${index}</span></a></span>`,
  ).join(' ');
const serverNote = '<div class="gts-system-message gts-pending-reply"><hr><p><i>ℹ️ Note from</i></p></div>';

describe('a domain', () => {
  test.each(
    'münchen.de пример.рф москва.com сахар.ru 日本語.jp ドメイン名例.jp 한국.kr ελλάδα.gr भारत.com مثال.مصر việt.vn'.split(
      ' ',
    ),
  )('%s shows as it is written', (host) => expect(readableHost(domainToASCII(host))).toBe(host));

  test.each(
    'pаypal.com аррӏе.com сосо.com gooɡle.com ıbm.com ạpple.com οκ.com bank.comノa.example aーb.com i❤.ws مثال.مصر.com'.split(
      ' ',
    ),
  )('%s could deceive, and stays encoded', (host) =>
    expect(readableHost(host)).toMatch(/^[ -~]*xn--[ -~]+$/),
  );

  test('in a handle follows the same rules', () => {
    expect(['bo', 'bo@xn--mnchen-3ya.de:8443', 'bo@pаypal.com'].map(readableHandle)).toEqual([
      'bo',
      'bo@münchen.de:8443',
      'bo@xn--pypal-4ve.com',
    ]);
  });
});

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
    ['on <del>Monday</del> Tuesday', 'on ~~Monday~~ Tuesday'],
    ['<s>a </s>b<strike>$&</strike><ins>d</ins><del></del>', '~~a~~ b~~$&~~d'],
    ['<blockquote>Soup is a drink</blockquote>Hardly.', '“Soup is a drink”\n\nHardly.'],
    ['<blockquote><p>a</p><p>b</p></blockquote>so <q>c</q>', '“a\n\nb”\n\nso “c”'],
    ['<details><summary>Ending</summary>The gardener did it</details>', 'Ending'],
    ['a<details>\n<p>secret</p></details>b', 'a\nHidden text\nb'],
    ['<details open><summary>Ending</summary>Known</details>', 'Ending\n\nKnown'],
    ['<span class="mfm _mfm_blur_">secret</span>', 'Hidden text'],
    [`${'<b>'.repeat(20)}<details>secret</details>`, 'Hidden text'],
    ['10<sup>6</sup> H<sub>2</sub>O 2<sup>n-1</sup> x<sub>i</sub>', '10⁶ H₂O 2^(n-1) x_(i)'],
    [
      '<math><semantics>\n <msup><mn>10</mn>\n <mn>6</mn></msup><annotation>10^6</annotation></semantics></math> m',
      '10⁶ m',
    ],
    ['<math><mn>2</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>', '2(1/2)'],
    [
      '<math><mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><msqrt><mi>b</mi></msqrt></mfrac></math>',
      '((a+1)/(√(b)))',
    ],
    ['<math><msubsup><mi>x</mi><mn>1</mn><mn>2</mn></msubsup></math>', 'x₁²'],
    ['<math><mroot><mn>8</mn><mn>3</mn></mroot><mtext> at most</mtext></math>', '8^(1/3) at most'],
    [
      '<math><mtable><mtr><mtd>1</mtd><mtd>2</mtd></mtr><mtr><mtd>3</mtd></mtr></mtable></math>',
      '[1 | 2][3]',
    ],
    ['<ol start="4"><li>a</li><li value="9">b</li><li>c</li></ol>', '4. a\n9. b\n10. c'],
    ['<ol reversed><li>a<ul><li>x</li></ul></li><li>b</li></ol>', '2. a\n\n• x\n1. b'],
    ['<ol type="I" start="14"><li>a</li><li type="a" value="28">b</li></ol>', 'XIV. a\nab. b'],
    ['<ol start="soon"><li>a</li></ol>', '1. a'],
    ['<ruby>山<rt>やま</rt></ruby>へ', '山(やま)へ'],
    ['<ruby><rb>山</rb><rp>(</rp><rtc><rt>やま</rt></rtc><rp>)</rp></ruby>', '山(やま)'],
    ['<table><tr><th>a</th><th>b</th></tr><tr><td>1</td><td>2</td></tr></table>', 'a | b\n\n1 | 2'],
    [
      '<dl><dt>a</dt><dd>b</dd></dl>c<hr>d<section>e</section><center>f</center>',
      'a\n\nb\n\nc\n\n—\n\nd\n\ne\n\nf',
    ],
    ['<img src="x" alt="A cat"> <img src="x">', '[Image: A cat] [Image]'],
    ['note <a href="#r" role="doc-backlink">↩︎</a>', 'note'],
    [`<p>Yes</p>${serverNote}`, 'Yes'],
    ['@a@far.example, @b @c @d@far.example Hello', '@a@far.example +3 Hello'],
    [`${handles(3)} Hello`, '@u0 @u1 @u2 Hello'],
    [longLink, 'https://www.example.org/a/long/path'],
    [
      `${longLink}です。${longLink}.`,
      'https://www.example.org/a/long/path です。https://www.example.org/a/long/path.',
    ],
    [`<del>${link('https://a.example/b')}</del>`, '~~https://a.example/b ~~'],
    [link('https://a.example/long', 'a.example/lo...'), 'https://a.example/long'],
    [link('https://a.example/long', '[🖼 a.example/lo…]'), '[🖼 https://a.example/long'],
    [link('https://bank.example@a.example/', 'https://bank.example'), 'https://a.example/'],
    [link('https://a.example/', 'Node.js/Deno'), 'Node.js/Deno'],
    [link(`https://www.a.example/${'x'.repeat(300)}`), '[link to a.example]'],
    [link('https://xn--bcher-kva.example/%E5%B1%B1%20%E2%80%AE'), 'https://bücher.example/山%20%E2%80%AE'],
  ])('%j', (html, text) => expect(htmlToText(html)).toBe(text));

  test.each([
    [longLink, 'https://www.example.org/a/long/path'],
    ['<details><summary>Ending</summary>The gardener</details>', 'Ending\n\nThe gardener'],
    ['on <del>Monday</del> at 10<sup>6</sup> <ruby>山<rt>やま</rt></ruby>', 'on Monday at 106 山やま'],
    ['<blockquote>a</blockquote><ol><li>b</li></ol>c<br>d', 'a\n\nb\n\nc\nd'],
    [handles(5), '@u0 @u1 @u2 @u3 @u4'],
    [link('https://xn--bcher-kva.example/'), 'https://xn--bcher-kva.example/'],
    [`Yes${serverNote}`, 'Yes'],
  ])('filters see %j as the server does', (html, text) => expect(matchedText(html)).toBe(text));

  test('a crowd of handles gives way to the sentence', () => {
    const crowd = handles(46);
    expect(htmlToText(`${crowd} The sentence @last`)).toBe('@u0 +45 The sentence @last');
    expect(htmlToText(`<p>${crowd}<br>The sentence</p>`)).toBe('@u0 +45 The sentence');
    expect(htmlToText(`<p>${crowd}</p><p>The sentence</p>`)).toBe('@u0 +45\n\nThe sentence');
    expect(htmlToText(`<p>@me</p><p>${crowd} The sentence</p><p>@last</p>`)).toBe(
      '@me +46 The sentence\n\n@last',
    );
    expect(htmlToText(`${'<p>@bo</p>'.repeat(46)}<p>The sentence</p>`)).toBe('@bo +45\n\nThe sentence');
    expect(htmlToText('<p>@me</p><p>@bo agrees</p>')).toBe('@me\n\n@bo agrees');
  });

  test('so does one after a word or two, but not a few handles within a sentence', () => {
    expect(htmlToText(`<p>cc ${handles(60)} The sentence</p>`)).toBe('cc @u0 +59 The sentence');
    expect(htmlToText(`@me CC:<br>${handles(60)} The sentence`)).toBe('@me CC:\n@u0 +59 The sentence');
    expect(htmlToText(`Thanks ${handles(4)} all`)).toBe('Thanks @u0 @u1 @u2 @u3 all');
    expect(htmlToText(`${'Long words. '.repeat(6)}${handles(11)}`)).toContain('@u9 @u10');
  });

  test('the stand-in for a quote goes only when asked', () => {
    const html = '<p class="quote-inline">RE: <a href="https://example.org/1">link</a></p><p>Look</p>';
    expect(htmlToText(html)).toBe('RE: link\n\nLook');
    expect(parse(html, { hideQuoteLink: true })).toEqual([element('p', 'Look')]);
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

  test('an address is shortened in its path, never in its host', () => {
    const shown = (href) => parse(link(href))[0].children;
    expect(shown(`https://www.example.org/${'x'.repeat(40)}`)).toEqual([`example.org/${'x'.repeat(18)}…`]);
    const host = `bank.example.${'x'.repeat(30)}.example`;
    expect(shown(`https://${host}/login`)).toEqual([`${host}/…`]);
  });

  test('details are folded under a summary that holds no link', () => {
    expect(parse(`<details><summary>${link('https://a.example/', 'End')}</summary>Secret</details>`)).toEqual(
      [{ kind: 'fold', role: 'spoiler', summary: ['End'], children: ['Secret'] }],
    );
  });

  test('only listed shortcodes become emoji, and a name is never read as HTML', () => {
    expect(emojiText('<b>12:30:cat::cat: :dog:', emojis)).toEqual(['<b>12:30', cat, cat, ' :dog:']);
    expect(parse('<p>:cat:</p><pre>:cat:</pre>')).toEqual([element('p', cat), element('pre', ':cat:')]);
  });

  test('deep nesting keeps its text', () => {
    const html = `${'<blockquote>'.repeat(100)}core${'</blockquote>'.repeat(100)}after`;
    expect(depthOf(parse(html))).toBe(MAX_DEPTH);
    expect(htmlToText(html)).toMatch(/^“+core”+\n\nafter$/);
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
  const tag = fc.constantFrom(
    ...RICH_TAGS,
    'a',
    'span',
    'br',
    'script',
    'img',
    'h1',
    'svg',
    'details',
    'summary',
    'constructor',
  );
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
        } else if (node.kind === 'fold') expect(node.summary).not.toEqual([]);
        else expect([cat, { kind: 'break' }]).toContainEqual(node);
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
