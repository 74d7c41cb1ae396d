import { POLICY_CHOICES, type PolicyChoice } from '../../../shared/vocabulary.ts';
import type { NotificationRequest, PolicyState } from '../types.ts';
import { count, fields, id, oneOf } from './json.ts';
import { parsePerson } from './person.ts';
import { parsePost } from './post.ts';

/** Reads both the v2 form (`for_bots: "drop"`) and the boolean one (`filter_bots: true`). */
export function parsePolicy(value: unknown): PolicyState | undefined {
  const rules: Record<string, PolicyChoice> = {};
  let canDrop = false;
  for (const [key, setting] of Object.entries(fields(value))) {
    const choice = oneOf(POLICY_CHOICES, setting);
    if (/^for_\w{1,60}$/.test(key) && choice) {
      rules[key] = choice;
      canDrop = true;
    } else if (/^filter_\w{1,60}$/.test(key) && typeof setting === 'boolean') {
      rules[key.replace('filter_', 'for_')] ??= setting ? 'filter' : 'accept';
    }
  }
  if (Object.keys(rules).length === 0) return undefined;
  const summary = fields(fields(value).summary);
  return {
    rules,
    canDrop,
    pendingRequests: count(summary.pending_requests_count) ?? 0,
    pendingNotifications: count(summary.pending_notifications_count) ?? 0,
  };
}

export function parseRequest(value: unknown): NotificationRequest | undefined {
  const request = fields(value);
  const requestId = id(request.id);
  const sender = parsePerson(request.account);
  if (requestId === undefined || !sender) return undefined;
  return {
    id: requestId,
    sender,
    count: count(request.notifications_count) ?? 1,
    lastPost: parsePost(request.last_status),
  };
}
