import type { Inbox } from '../../inbox/inbox.ts';
import type { NotificationRequest, Person, PolicyState } from '../../mastodon/types.ts';

export interface RequestLists {
  policy?: PolicyState;
  listed: NotificationRequest[];
  followRequests: Person[];
  /** Their follow request is held by the policy, or the server makes no notification of it. */
  unnotified: Person[];
}

/** Follow requests, and the senders whose notifications the policy holds back. */
export class Requests {
  lists: Readonly<RequestLists> = { listed: [], followRequests: [], unnotified: [] };
  /** The sender of each notification request that has been announced, by request id. Absent until first read. */
  known: ReadonlyMap<string, string> | undefined;
  /** Those of `unnotified` who have been announced. */
  knownFollowers: ReadonlySet<string>;

  constructor(
    private readonly inbox: Inbox,
    stored: { knownRequests?: [string, string][]; knownFollowRequests?: string[] } | undefined,
  ) {
    this.known = stored?.knownRequests && new Map(stored.knownRequests);
    this.knownFollowers = new Set(stored?.knownFollowRequests);
  }

  /** Without those that the user has answered. */
  get pending(): NotificationRequest[] {
    const { overlay } = this.inbox;
    return this.lists.listed.filter(
      ({ id, sender }) => overlay.answerTo(id) === undefined && !overlay.silences(sender),
    );
  }

  get pendingCount(): number {
    const { policy, listed, unnotified } = this.lists;
    const senders = [...this.pending.map(({ sender }) => sender), ...this.unanswered(unnotified)];
    const unlisted = Math.max(0, (policy?.pendingRequests ?? 0) - listed.length);
    return new Set(senders.map(({ id }) => id)).size + unlisted;
  }

  /** A streamed one shows before the list has been read again. */
  get wouldBeFollowers(): Person[] {
    const notified = this.inbox
      .shownGroups()
      .flatMap(({ type, actors }) => (type === 'follow_request' ? actors : []));
    const listed = this.unanswered([...this.lists.unnotified, ...this.lists.followRequests]);
    return [...new Map([...notified, ...listed].map((person) => [person.id, person])).values()];
  }

  unanswered(people: Person[]): Person[] {
    const { overlay } = this.inbox;
    return people.filter((person) => !overlay.answersFollowRequest(person.id) && !overlay.silences(person));
  }
}
