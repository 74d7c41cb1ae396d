import { ignoring } from '../../../mastodon/api-error.ts';
import type { Api, Client } from '../../../mastodon/client-api.ts';
import type { Notification, Page } from '../../../mastodon/types.ts';

/**
 * `unread`: whether what is unread still is. `poll`: new notifications, and the marker only if there are any.
 * `full`: both, and filters, requests, and the list unless nothing can have changed. `deep`: all of it regardless.
 */
export const DEPTHS = ['unread', 'poll', 'full', 'deep'] as const;
export type Depth = (typeof DEPTHS)[number];

/** The round's answers are too old to use, and another has taken its place. */
class Superseded extends Error {
  override readonly name = 'Superseded';
}

/** One pass of questions to the server. */
export class Round {
  private readonly pages = new Map<string | undefined, Promise<Page<Notification>>>();
  private isOver = false;

  /** `startedAt` is monotonic. */
  constructor(
    readonly client: Client,
    readonly depth: Depth,
    readonly startedAt: number,
  ) {}

  async ask<Value>(call: (api: Api) => Promise<Value>): Promise<Value> {
    this.confirmCurrent();
    const value = await call(this.client.background);
    this.confirmCurrent();
    return value;
  }

  /** For what we can do without: a token that lacks the scope is as a server that lacks the feature. */
  askIfAllowed<Value>(call: (api: Api) => Promise<Value>): Promise<Value | undefined> {
    return this.ask(call).catch(ignoring('refused', 'gone'));
  }

  /** The catch-up and the list read the same pages, and share them. */
  notifications(next?: string): Promise<Page<Notification>> {
    const page = this.pages.get(next) ?? this.ask((api) => api.notifications({ next }));
    this.pages.set(next, page);
    return page;
  }

  confirmCurrent(): void {
    if (this.isOver) throw new Superseded();
  }

  end(): void {
    this.isOver = true;
  }
}
