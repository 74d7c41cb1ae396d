import { alerts } from './alerts.ts';
import { bannerRules } from './banner-rules.ts';
import { cli } from './cli.ts';
import { decide } from './decide.ts';
import { desktop } from './desktop.ts';
import { failures } from './failures.ts';
import { floods } from './floods.ts';
import { inbox } from './inbox.ts';
import { launch } from './launch.ts';
import { popover } from './popover.ts';
import { postText } from './post-text.ts';
import { posting } from './posting.ts';
import { preferences } from './preferences.ts';
import { push } from './push.ts';
import { signIn } from './sign-in.ts';
import { storage } from './storage.ts';
import { systems } from './systems.ts';
import { typesAndActions } from './types-and-actions.ts';
import { watches } from './watches.ts';

/** The English catalogue, in ICU syntax. */
export const en = {
  ...alerts,
  ...bannerRules,
  ...cli,
  ...decide,
  ...desktop,
  ...failures,
  ...floods,
  ...inbox,
  ...launch,
  ...popover,
  ...postText,
  ...posting,
  ...preferences,
  ...push,
  ...signIn,
  ...storage,
  ...systems,
  ...typesAndActions,
  ...watches,
};
