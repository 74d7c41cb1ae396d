import { t } from '../../shared/messages/index.ts';
import type { RowView } from '../../shared/view.ts';
import { ListedStranger } from '../decide/stranger-card.tsx';
import { openLink, send } from '../state/commands.ts';
import { usePaged } from '../state/use-loaded.ts';
import { Byline } from '../ui/person.tsx';
import { Progress } from '../ui/states.tsx';

export function PeopleList({ row }: { row: RowView }) {
  const { account, key, count } = row;
  const people = usePaged((next) => send('listPeople', { account, key, next }));
  return (
    <div class="people">
      <ul aria-label={t('row.people')}>
        {people.value?.items.map((person) => (
          <li key={person.id}>
            <button type="button" onClick={() => openLink(person.pageUrl)}>
              <Byline person={person} />
            </button>
            <ListedStranger row={row} person={person} />
          </li>
        ))}
      </ul>
      <Progress of={people} hasMore={people.value?.next !== undefined && people.value.items.length < count} />
    </div>
  );
}
