/** People whose posts the user watches: by hashtag, by list, and by a keyword in the home timeline. */
import { HIDDEN_WORD, POST_TEXT } from '../checker/words.ts';

const TAG = 'birds';
const KEYWORD = 'heron';
/** A catch-up reads three pages of a timeline, and no run may go beyond them. */
const MOST_POSTS = 30;

export function createWatchedPosters(sim) {
  const { dice, server, checker, journal } = sim;
  const { script, user } = server;
  const sources = [];
  const posts = [];

  function post({ author, words, path }, isHistory = false) {
    if (posts.length >= MOST_POSTS) return;
    posts.push(script.post(author, `${POST_TEXT} ${words} ${dice.chance(0.15) ? HIDDEN_WORD : ''}`));
    checker.watched.add(posts.at(-1), `/api/v1/timelines/${path}`, isHistory);
  }

  function prepare() {
    const list = script.list('Close', ['lis']);
    script.follow(user, 'kim');
    const all = [
      { watch: { kind: 'hashtag', tag: TAG }, author: 'tam', words: `#${TAG}`, path: `tag/${TAG}` },
      { watch: { kind: 'list', listId: list.id }, author: 'lis', words: 'listed', path: `list/${list.id}` },
      {
        watch: { kind: 'keywords', timeline: 'home', keywords: [KEYWORD] },
        author: 'kim',
        words: KEYWORD,
        path: 'home',
      },
    ];
    const first = dice.pick(all);
    sources.push(...all.filter((source) => source === first || dice.chance(0.3)));
    sim.rules.watches = sources.map(({ watch }) => watch);
    for (const source of sources) if (dice.chance(0.5)) post(source, true);
  }

  function deletePost() {
    const deleted = dice.pick(posts);
    if (!deleted) return;
    journal.note('others', `post ${deleted.id} is deleted`);
    script.delete(deleted);
  }

  const acts = {
    'a watched post': [8, () => post(dice.pick(sources)), 'watches'],
    'a post that no watch wants': [1, () => script.post(dice.pick(['kim', 'tam']), POST_TEXT), 'watches'],
    'a watched post is deleted': [1, deletePost, 'watches'],
  };
  return { prepare, acts };
}
