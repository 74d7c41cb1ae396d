import { describe, expect, test } from 'vitest';
import { Filters } from '../../../src/main/inbox/filters.ts';
import { WatchFeed } from '../../../src/main/inbox/watch-feed.ts';
import { keywordMatcher } from '../../../src/main/inbox/watch-keywords.ts';
import { HOUR_MS } from '../../../src/shared/time.ts';

describe('a keyword', () => {
  test.each([
    ['地震', '東京で地震がありました'],
    ['ラーメン', '今日はﾗｰﾒﾝを食べた'],
    ['iphone', '新しいｉＰｈｏｎｅを買った'],
    ['iphone', 'iPhone을 샀다'],
    ['서울', '서울에서 만나요'],
    ['지진', '대지진이 났다'],
    ['물', '물을 마셨다'],
    ['น้ำท่วม', 'วันนี้น้ำท่วมหนัก'],
    ['ລາວ', 'ປະເທດລາວງາມ'],
    ['ខ្មែរ', 'ភាសាខ្មែរពិរោះ'],
    ['ငလျင်', 'မနက်ကငလျင်လှုပ်တယ်'],
    ['زلزال', 'والزلزال قوي'],
    ['كتاب', 'قرأت كِتَابَهَا'],
    ['القاهرة', 'سافرت للقاهرة'],
    ['احمد', 'مع أحمد'],
    ['کتاب', 'کتاب‌ها'],
    ['ירושלים', 'ובירושלים יורד גשם'],
    ['שלום', 'שָׁלוֹם'],
    ['ঢাকা', 'আমি ঢাকায় থাকি'],
    ['σεισμός', 'ΣΕΙΣΜΟΣ ΤΩΡΑ'],
    ['straße', 'STRASSE'],
    ['istanbul', 'İstanbul’da'],
    ['kış', 'KIŞ'],
    ['ёлка', 'Елка'],
    ['café', 'cafe\u0301'],
    ["l'eau", 'l’eau'],
    ['rye bread', 'rye\nbread'],
    ['c++', 'Some C++.'],
    ['a-b (c)', 'a-b (c)'],
    ['❤️', 'I ❤ it'],
  ])('%s is found in %s', (keyword, text) => {
    expect(keywordMatcher(['other', keyword])(text)).toBe(true);
  });

  test.each([
    ['cat', 'category'],
    ['cat', 'bobcat'],
    ['café', 'cafe'],
    ['кот', 'который'],
    ['물', '선물'],
    ['ปก', 'ปกิณกะ'],
    ['علم', 'معلم'],
    ['שלום', 'תשלום'],
    ['भार', 'भारत'],
    ['\u200b', 'anything'],
  ])('%s is not found in %s', (keyword, text) => {
    expect(keywordMatcher([keyword])(text)).toBe(false);
  });

  test('of a filter keeps the server’s rule for whole words', () => {
    const filter = { action: 'hide', contexts: ['home'], keywords: [{ phrase: '地震', wholeWord: true }] };
    const matchIn = (html) =>
      new Filters([filter]).strictestMatch({ html, spoilerText: '', media: [] }, ['home'], 0);
    expect([matchIn('東京で地震がありました'), matchIn('地震')]).toEqual([undefined, filter]);
  });
});

describe('a watch’s position', () => {
  const feedOn = (tag, stored) => new WatchFeed({ kind: 'hashtag', tag, localOnly: false }, stored);
  const post = (id, createdAt = 0) => ({ id: String(id), createdAt, author: { id: 'bo' } });

  test('that was stored as one id still holds', () => {
    const feed = feedOn('ΚΟΣΜΟΣ', { floorId: '20' });
    expect(['19', '20', '21'].map((id) => feed.isUnread(id))).toEqual([false, false, true]);
  });

  test('starts anew where the tag was asked for wrongly', () => {
    const floors = ['ΚΟΣΜΟΣ', 'art'].map((tag) => feedOn(tag, { floorId: '' }).position.floorId);
    expect(floors).toEqual([undefined, '']);
  });

  test('is bounded, and what it forgets stays read', () => {
    const feed = feedOn('art', { floorId: '' });
    for (let id = 1; id <= 1000; id++) {
      feed.add([post(id)]);
      feed.read(String(id));
    }
    expect([feed.position.toStored().readIds.length, feed.isUnread('5'), feed.posts.length]).toEqual([
      300,
      false,
      1,
    ]);
  });

  test('moves over old posts, but never over an unread one', () => {
    const feed = feedOn('art', { floorId: '' });
    const posts = [post(40, 9 * HOUR_MS), post(30), post(20), post(10)];
    feed.add([posts[2]]);
    feed.settle(posts, 10 * HOUR_MS);
    expect(feed.position.floorId).toBe('10');
    feed.read('20');
    feed.settle(posts, 10 * HOUR_MS);
    expect(feed.position.floorId).toBe('30');
  });
});
