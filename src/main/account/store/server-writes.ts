import type { FamiliarFollowers, NotificationRequest, Person, Relationship } from '../../mastodon/types.ts';
import type { AccountState } from './account-state.ts';
import type { RequestLists } from './requests.ts';
import type { Details, Status } from './status.ts';

/** What the server says besides notifications. */
export function serverWrites(state: AccountState) {
  const { requests, relationships } = state;
  return {
    setStatus: (change: Partial<Status>) => void Object.assign(state.status, change),
    setDetails: (change: Partial<Details>) => void Object.assign(state.details, change),
    setStreamHint: (hint: AccountState['streamHint']) => void (state.streamHint = hint),
    setRelationship: (personId: string, relationship: Relationship | undefined, at: number) =>
      void relationships.set(personId, { relationship, at }),
    /** Without `personId`, all of them. */
    expireRelationship(personId?: string): void {
      for (const entry of personId === undefined ? relationships.values() : [relationships.get(personId)])
        if (entry) entry.at = -Infinity;
    },
    setFamiliar(askedIds: string[], answers: FamiliarFollowers[], at: number): void {
      for (const id of askedIds)
        state.familiar.set(id, { followers: answers.find(({ personId }) => personId === id), at });
    },
    setRequests(change: Partial<RequestLists>): void {
      requests.lists = { ...requests.lists, ...change };
      const stillAsking = change.unnotified?.map(({ id }) => id);
      if (stillAsking)
        requests.knownFollowers = new Set(stillAsking.filter((id) => requests.knownFollowers.has(id)));
    },
    rememberRequests(announced: NotificationRequest[], followers: Person[] = []): void {
      const senders = announced.map(({ id, sender }) => [id, sender.id] as const);
      requests.known = new Map([...(requests.known ?? []), ...senders]);
      requests.knownFollowers = new Set([...requests.knownFollowers, ...followers.map(({ id }) => id)]);
    },
    forgetRequests(ids: string[]): void {
      requests.known &&= new Map([...requests.known].filter(([id]) => !ids.includes(id)));
    },
  };
}
