import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GroupList, MAX_GROUPS } from '../../../src/main/inbox/group-list.ts';
import { group, notification, person, post } from '../../support/notifications.ts';

const SEEDED = { seed: 20_260_601, numRuns: 300 };
const favourite = (id, from, postId = 'a') =>
  notification(id, 'favourite', from, {
    post: post('Hello', { id: postId }),
    groupKey: `favourite-${postId}`,
  });
const outline = (list) =>
  Object.fromEntries(
    list.all().map(({ key, count, newestId, actors }) => [key, { count, newestId, first: actors[0].id }]),
  );
const keepNone = () => false;

/** Favourites with rising ids that pass from one digit to three, by few people on few posts. */
const history = fc
  .array(fc.tuple(fc.integer({ min: 0, max: 19 }), fc.constantFrom('a', 'b', 'c')), {
    minLength: 1,
    maxLength: 60,
  })
  .map((picks) => picks.map(([who, postId], index) => favourite(5 + index * 3, `p${who}`, postId)));
const distinctHistory = history.map((items) =>
  [...new Map(items.map((item) => [item.groupKey + item.actor.id, item])).values()].sort(
    (a, b) => a.id - b.id,
  ),
);

function truth(items) {
  const keys = new Set(items.map(({ groupKey }) => groupKey));
  return Object.fromEntries(
    [...keys].map((key) => {
      const members = items.filter(({ groupKey }) => groupKey === key);
      const newest = members.at(-1);
      return [
        key,
        {
          count: new Set(members.map(({ actor }) => actor.id)).size,
          newestId: newest.id,
          first: newest.actor.id,
        },
      ];
    }),
  );
}

/** As Mastodon words a page: each count takes in every member up to the page's upper id. */
function serverPage(items, from, to) {
  const inPage = items.slice(from, to);
  const groups = [...new Set(inPage.map(({ groupKey }) => groupKey))].map((key) => {
    const members = items
      .slice(0, to)
      .filter(({ groupKey }) => groupKey === key)
      .reverse();
    const oldestId = inPage.find(({ groupKey }) => groupKey === key).id;
    const actors = members.slice(0, 8).map(({ actor }) => actor);
    return group('favourite', { key, count: members.length, newestId: members[0].id, oldestId, actors });
  });
  return { groups, items: [], floorId: from > 0 ? inPage[0]?.id : undefined };
}

describe('merging', () => {
  test('gives the same groups in any order and with any repeats, and counts a person once', () => {
    const deliveries = history.chain((items) =>
      fc.tuple(
        fc.constant(items),
        fc.shuffledSubarray([...items, ...items], { minLength: items.length * 2 }),
      ),
    );
    fc.assert(
      fc.property(deliveries, ([items, shuffled]) => {
        const list = new GroupList();
        for (const item of shuffled) list.add(item, 0);
        expect(outline(list)).toEqual(truth(items));
      }),
      SEEDED,
    );
  });

  test('never adds up the counts of a key that returns on an older page', () => {
    fc.assert(
      fc.property(distinctHistory, fc.nat(), (items, cut) => {
        const boundary = cut % items.length;
        const list = new GroupList();
        list.replaceNewest(serverPage(items, boundary, items.length), 0, keepNone);
        list.appendOlder(serverPage(items, 0, boundary));
        expect(outline(list)).toEqual(truth(items));
      }),
      SEEDED,
    );
  });

  test('counts a streamed notification once, whether or not the page had it', () => {
    fc.assert(
      fc.property(distinctHistory, fc.nat(), fc.nat(), (items, pageEnd, overlap) => {
        const end = pageEnd % (items.length + 1);
        const list = new GroupList();
        list.replaceNewest(serverPage(items, 0, end), 0, keepNone);
        for (const item of items.slice(overlap % (end + 1))) list.add(item, 0);
        expect(outline(list)).toEqual(truth(items));
      }),
      SEEDED,
    );
  });
});

describe('a refresh', () => {
  const nothing = { groups: [], items: [], floorId: undefined };

  test('spares a group that was just streamed, and drops it once the replica has had its time', () => {
    const list = new GroupList();
    list.add(favourite(7, 'Bo'), 1000);
    expect(list.replaceNewest(nothing, 500, keepNone)).toBe(true);
    expect(list.size).toBe(1);
    expect(list.replaceNewest(nothing, 1500, keepNone)).toBe(false);
    expect(list.size).toBe(0);
  });

  test('says nothing about the groups below its pages', () => {
    const list = new GroupList();
    list.add(notification(3, 'mention'), 0);
    list.replaceNewest({ groups: [], items: [favourite(9, 'Bo')], floorId: '9' }, 1, () => true);
    expect(
      list
        .all()
        .map(({ type }) => type)
        .sort(),
    ).toEqual(['favourite', 'mention']);
    expect([list.covers('9'), list.covers('3')]).toEqual([true, false]);
  });
});

test('names the people of a local group beyond the eight that a row holds', () => {
  const list = new GroupList();
  for (let id = 1; id <= 20; id++) list.add(notification(id, 'favourite', `p${id}`), 0);
  expect(list.people('favourite-1100')).toEqual(
    Array.from({ length: 20 }, (_, index) => person(`p${20 - index}`)),
  );
});

test('keeps the newest groups within its bound', () => {
  const list = new GroupList();
  for (let id = 1; id <= 5000; id++) list.add(notification(id, 'mention'), 0);
  expect(list.size).toBeLessThanOrEqual(MAX_GROUPS * 1.1);
  expect(list.get('ungrouped-5000')).toBeDefined();
  expect(list.get('ungrouped-1')).toBeUndefined();
});
