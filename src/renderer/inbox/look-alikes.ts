/** Anyone can take any name. These are the rows whose name alone could mislead. */
import type { AccountView, PersonView, RowView } from '../../shared/view.ts';

/** Cyrillic and Greek letters, and digits, with the Latin letters that they pass for. */
const LOOKS = 'авекмнорстухѕіјһԁαβεηικμνορτυχ01i';
const LATIN = 'abekmhopctyxsljhdabenlkmvoptuxoll';
const POSES_AS_ADDRESS = /@\w|\w\.[a-z]{2,}(?!\w)/;
const MIXES_SCRIPTS = /\p{sc=Latin}[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}]\p{sc=Latin}/u;

const wordsOf = ({ name }: PersonView) => name.filter((node) => typeof node === 'string').join('');

/** What is left of a name without case, accents, styling, spaces and emoji. */
const outlineOf = (name: string) =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/./gu, (letter) => LATIN[LOOKS.indexOf(letter)] ?? letter);

/** A row that has not changed is the same object, and so are its people. */
const known = new WeakMap<PersonView, { outline: string; isOdd: boolean }>();

function judge(person: PersonView) {
  let verdict = known.get(person);
  if (!verdict) {
    const name = wordsOf(person);
    const outline = outlineOf(name);
    verdict = { outline, isOdd: outline === '' || POSES_AS_ADDRESS.test(name) || MIXES_SCRIPTS.test(name) };
    known.set(person, verdict);
  }
  return verdict;
}

/** The ids of rows from one person whose name is odd, or is like the user's or that of someone else in the list. */
export function findLookAlikes(
  rows: RowView[],
  accounts: Pick<AccountView, 'account' | 'self'>[],
): Set<string> {
  const bearers = new Map<string, Set<string>>();
  const keyOf = (account: string, person: PersonView) => `${account} ${judge(person).outline}`;
  function note(account: string, person: PersonView) {
    const key = keyOf(account, person);
    bearers.set(key, (bearers.get(key) ?? new Set<string>()).add(person.id));
  }
  for (const { account, self } of accounts) note(account, self);
  for (const { account, people } of rows) for (const person of people) note(account, person);

  const misleads = ({ account, count, people: [person] }: RowView) =>
    count === 1 && person && (judge(person).isOdd || bearers.get(keyOf(account, person))?.size !== 1);
  return new Set(rows.filter(misleads).map(({ id }) => id));
}
