/** One set of journeys: on the stand-in's profiles, or on the real server that `npm run test:live` names. */
import { describe, inject } from 'vitest';
import { PROFILE_NAMES } from '../support/standin.ts';
import { accounts } from './accounts.ts';
import { announcements } from './announcements.ts';
import { approvals } from './approvals.ts';
import { deciding } from './deciding.ts';
import { delivery } from './delivery.ts';
import { keeping } from './keeping.ts';
import { floods } from './floods.ts';
import { notificationTypes } from './notification-types.ts';
import { posting } from './posting.ts';
import { reading } from './reading.ts';
import { reporting } from './reporting.ts';
import { requests } from './requests.ts';
import { register } from './support/journey.ts';
import { liveTarget } from './support/live-target.ts';
import { standinTarget } from './support/standin-target.ts';
import { unwanted } from './unwanted.ts';
import { watches } from './watches.ts';

const JOURNEYS = [
  notificationTypes,
  reading,
  delivery,
  requests,
  approvals,
  unwanted,
  deciding,
  floods,
  reporting,
  posting,
  keeping,
  watches,
  accounts,
  announcements,
].flat();
/** The profiles that the journeys have been compared with real servers on. The others get the core journeys. */
const FULL_PROFILES = ['mastodon', 'gotosocial', 'snac'];

const setup = inject('liveSetup');
if (setup) {
  const target = liveTarget(setup);
  const isSlow = ({ given }) => Number(given.includes('time'));
  // The slow ones start first, so that the others run while they wait.
  for (const journey of JOURNEYS.toSorted((a, b) => isSlow(b) - isSlow(a)))
    if (!journey.lasting) register(target, journey, { concurrent: true });
  for (const journey of JOURNEYS) if (journey.lasting) register(target, journey);
} else {
  describe.each(PROFILE_NAMES)('%s', (profile) => {
    const target = standinTarget(profile);
    for (const journey of JOURNEYS)
      if (journey.core || FULL_PROFILES.includes(profile)) register(target, journey);
  });
}
