import type { Person } from '../model/types.ts';
import type { Script } from '../script.ts';

const FIRST_NAMES = ['Noor', 'Emil', 'Suki', 'Omar', 'Freya', 'Luca', 'Imani', 'Pavel', 'Yara', 'Finn'];
const LAST_NAMES = ['Berg', 'Costa', 'Hale'];
const SERVERS = ['birds.example', 'makers.example', 'hills.example', 'photo.example'];

export type Cast = ReturnType<typeof assembleCast>;

/** Everybody here is invented. */
export function assembleCast(script: Script) {
  const named = (acct: string, displayName: string, note = '') => script.person(acct, { displayName, note });
  const fans: Person[] = LAST_NAMES.flatMap((last, round) =>
    FIRST_NAMES.map((first, index) =>
      named(`${first}${last}@${SERVERS[(index + round) % SERVERS.length]}`.toLowerCase(), `${first} ${last}`),
    ),
  );
  return {
    fans,
    mira: named('mira@birds.example', 'Mira Okafor', 'Counts waders for a living.'),
    theo: named('theo', 'Theo Lindqvist', 'Solder fumes and sourdough.'),
    juno: named('juno@photo.example', 'Juno Park :sparkle:', 'Up before the sun, usually with a tripod.'),
    ravi: named('ravi@makers.example', 'Ravi Menon', 'Small computers in odd places.'),
    ines: named('ines@hills.example', 'Inês Duarte', 'Maps, moss and long walks.'),
    wren: named(
      'wren@birds.example',
      'Wren Abara :leaf:',
      'Runs the allotment bird club. Here for the feeder cam.',
    ),
    stranger: named('editor@radio.example', 'Harbour Radio', 'Local stories, every weekday morning.'),
  };
}
