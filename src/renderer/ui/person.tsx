import { UserRound } from 'lucide-preact';
import type { PersonView } from '../../shared/view.ts';
import { RichText } from './rich-text.tsx';
import { useImage } from './use-image.ts';

/** Decoration: the person's name is always beside it. */
export function Avatar({ person: { avatarUrl } }: { person: PersonView }) {
  const image = useImage(avatarUrl);
  return <span class="avatar">{image ? <img {...image} alt="" loading="lazy" /> : <UserRound />}</span>;
}

export function Handle({ person }: { person: PersonView }) {
  return (
    <bdi class="handle" translate={false} dir="ltr">
      @{person.acct}
    </bdi>
  );
}

export function Name({ person }: { person: PersonView }) {
  return (
    <bdi class="name" translate={false}>
      <RichText nodes={person.name} />
    </bdi>
  );
}

export function Byline({ person }: { person: PersonView }) {
  return (
    <span class="byline">
      <Avatar person={person} />
      <Name person={person} />
      <Handle person={person} />
    </span>
  );
}
