import { ChevronDown } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import type { RowView } from '../../shared/view.ts';
import { openLink, send } from '../state/commands.ts';
import { usePaged } from '../state/use-loaded.ts';
import { Avatar, Byline, Handle } from '../ui/person.tsx';
import { Progress } from '../ui/states.tsx';

/** One person's handle is spelt out, since anyone can take any name. */
export function Faces({ row, open, onToggle }: { row: RowView; open: boolean; onToggle: () => void }) {
  const [first] = row.people;
  if (first && row.people.length === 1) {
    return (
      <span class="byline">
        <Avatar person={first} />
        <Handle person={first} />
      </span>
    );
  }
  const label = t('row.everyone');
  return (
    <button
      type="button"
      class="faces"
      data-reveal
      aria-label={label}
      title={label}
      aria-expanded={open}
      onClick={onToggle}
    >
      {row.people.map((person) => (
        <Avatar key={person.id} person={person} />
      ))}
      <ChevronDown />
    </button>
  );
}

export function PeopleList({ row: { account, key, count } }: { row: RowView }) {
  const people = usePaged((next) => send('listPeople', { account, key, next }));
  return (
    <div class="people">
      <ul aria-label={t('row.people')}>
        {people.value?.items.map((person) => (
          <li key={person.id}>
            <button type="button" onClick={() => openLink(person.pageUrl)}>
              <Byline person={person} />
            </button>
          </li>
        ))}
      </ul>
      <Progress of={people} hasMore={people.value?.next !== undefined && people.value.items.length < count} />
    </div>
  );
}
