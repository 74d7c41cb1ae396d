import { render } from 'preact';
import { currentLocale, setLanguage, t } from '../shared/messages/index.ts';
import { applyPatch, type SnapshotPatch } from '../shared/patch.ts';
import type { Snapshot } from '../shared/view.ts';
import { App } from './app.tsx';
import { handleKey } from './keyboard.ts';
import { restartClock } from './state/clock.ts';
import { send } from './state/commands.ts';
import { isAtPlainInbox, openAt, startListAnew } from './state/navigation.ts';
import { afterPaint, hasPainted, isOnScreen } from './state/on-screen.ts';
import { closeOverlay } from './state/overlay.ts';
import { currentSnapshot, snapshots } from './state/snapshot.ts';
import './styles/index.css';

/** The last snapshot that came, which a hidden page need not have drawn. */
let received: Snapshot | undefined;

function draw(snapshot: Snapshot) {
  document.documentElement.lang = currentLocale();
  document.documentElement.dir = t('popover.direction') === 'rtl' ? 'rtl' : 'ltr';
  document.documentElement.dataset.platform = snapshot.platform;
  render(<App key={snapshot.locale} />, document.body);
}

function followVisibility({ visible }: Snapshot) {
  restartClock();
  closeOverlay();
  if (!visible) isOnScreen.set(false);
  afterPaint(() => void followPaint());
}

async function followPaint() {
  if (currentSnapshot().visible) {
    // By the time of the reply a new page has been sent the rest of its rows.
    await send('pageShown', {});
    isOnScreen.set(currentSnapshot().visible);
  }
  hasPainted.set(true);
}

const haveSameRows = (one: Snapshot, other: Snapshot) =>
  one.rows.length === other.rows.length && one.rows.every((row, index) => row === other.rows[index]);

function show(snapshot: Snapshot) {
  const previous = snapshots.get();
  // A hidden page draws its next opening ahead, unless the user left it in the middle of something.
  const drawsAhead = !snapshot.visible && isAtPlainInbox(snapshot);
  if (!snapshot.visible && !drawsAhead && !previous?.visible) return;
  const wasDrawnAhead = previous !== undefined && document.body.inert && haveSameRows(previous, snapshot);
  // A page that is made ahead is still told of the last opening, which was another page's.
  const isOpening = snapshot.visible && snapshot.opening.serial !== previous?.opening.serial;

  // That hides it from screen readers, which would otherwise speak of what changes in it.
  document.body.inert = drawsAhead;
  snapshots.set(snapshot);
  if (isOpening) openAt(snapshot.opening.page, snapshot.opening.rowId);
  if ((isOpening || drawsAhead) && !wasDrawnAhead) startListAnew();
  if (snapshot.visible !== previous?.visible) followVisibility(snapshot);
  if (snapshot.locale !== previous?.locale) draw(snapshot);
}

window.tootbell.subscribe((json) => {
  const { language, ...patch }: SnapshotPatch = JSON.parse(json);
  if (language) setLanguage(language);
  received = applyPatch(received?.rows ?? [], patch);
  show(received);
});

document.addEventListener('keydown', handleKey);
document.addEventListener('keydown', ({ key }) =>
  document.body.toggleAttribute('data-tabbing', key === 'Tab'),
);
