import { json } from '../http/messages.ts';
import { needing, signedIn, withQuirk, type UserCall } from '../http/route.ts';
import { readMarker, writeMarker } from '../model/markers.ts';
import { iso } from '../model/time.ts';
import type { Marker } from '../model/types.ts';
import { inDialect } from '../wire/dialects.ts';

const TIMELINES = ['home', 'notifications'];

/** Answers with the timelines for which `markerAt` gives a marker. */
function answer({ world, token }: UserCall, markerAt: (timeline: string, key: string) => Marker | undefined) {
  const entries = TIMELINES.flatMap((timeline) => {
    const marker = markerAt(
      timeline,
      world.does('marker-per-app') ? `${timeline} ${token.app.id}` : timeline,
    );
    if (!marker) return [];
    const { lastReadId, version, updatedAt } = marker;
    return [
      [
        timeline,
        inDialect(world, 'marker', { last_read_id: lastReadId, version, updated_at: iso(updatedAt) }),
      ],
    ];
  });
  return json(Object.fromEntries(entries));
}

export const markerRoutes = [
  ...needing(
    'markers',
    signedIn('GET /api/v1/markers', 'read:statuses', (call) =>
      answer(call, (timeline, key) =>
        call.params.all('timeline').includes(timeline)
          ? readMarker(call.user, key, call.faults.replicaTime)
          : undefined,
      ),
    ),
    signedIn('POST /api/v1/markers', 'write:statuses', (call) =>
      answer(call, (timeline, key) => {
        const { world, user, params } = call;
        const id = params.get(`${timeline}[last_read_id]`);
        return id && (params.isJson || !world.does('marker-json-only'))
          ? writeMarker(world, user, key, id)
          : undefined;
      }),
    ),
  ),
  ...withQuirk(
    'bare-marker',
    signedIn('GET|POST /api/v1/markers', 'read', ({ world, params }) => {
      const id = params.get('notifications[last_read_id]');
      return json(id ? { last_read_id: id, version: 1, updated_at: iso(world.now()) } : []);
    }),
  ),
];
