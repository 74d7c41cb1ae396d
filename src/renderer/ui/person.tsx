import { UserRound } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { imageSource } from '../../shared/bridge.ts';
import type { PersonView } from '../../shared/view.ts';
import { RichText } from './rich-text.tsx';

/** Decoration: the person's name is always beside it. */
export function Avatar({ person: { avatarUrl } }: { person: PersonView }) {
  const [failedUrl, setFailedUrl] = useState<string | undefined>(undefined);
  return (
    <span class="avatar">
      {avatarUrl && avatarUrl !== failedUrl ? (
        <img src={imageSource(avatarUrl)} alt="" loading="lazy" onError={() => setFailedUrl(avatarUrl)} />
      ) : (
        <UserRound />
      )}
    </span>
  );
}

export function Handle({ person }: { person: PersonView }) {
  return (
    <bdi class="handle" translate={false} dir="ltr">
      @{person.acct}
    </bdi>
  );
}

export function Name({ person, id }: { person: PersonView; id?: string }) {
  return (
    <bdi class="name" id={id} translate={false}>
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
