import { DAY_MS } from '../../shared/time.ts';
import type { Person } from '../mastodon/types.ts';

const NEW_ACCOUNT_MS = 30 * DAY_MS;

/** An account whose age the server does not give counts as old. */
export const isNewAccount = ({ profile }: Person, at: number): boolean =>
  at - (profile?.createdAt ?? -Infinity) < NEW_ACCOUNT_MS;
