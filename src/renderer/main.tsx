import { render } from 'preact';
import { currentLocale, setLanguage, t } from '../shared/messages/index.ts';
import { applyPatch } from '../shared/patch.ts';
import type { Snapshot } from '../shared/view.ts';
import { App } from './app.tsx';
import { handleKey } from './keyboard.ts';
import { setClockRunning } from './state/clock.ts';
import { openAt } from './state/navigation.ts';
import { closeOverlay } from './state/overlay.ts';
import { snapshots } from './state/snapshot.ts';
import './styles/index.css';

function draw(snapshot: Snapshot) {
  document.documentElement.lang = currentLocale();
  document.documentElement.dir = t('popover.direction') === 'rtl' ? 'rtl' : 'ltr';
  document.documentElement.dataset.platform = snapshot.platform;
  render(<App key={snapshot.locale} />, document.body);
}

window.tootbell.subscribe(({ language, ...patch }) => {
  if (language) setLanguage(language);
  const previous = snapshots.get();
  const snapshot = applyPatch(previous?.rows ?? [], patch);
  snapshots.set(snapshot);
  if (snapshot.opening.serial !== previous?.opening.serial)
    openAt(snapshot.opening.page, snapshot.opening.rowId);
  if (snapshot.visible !== previous?.visible) {
    setClockRunning(snapshot.visible);
    closeOverlay();
  }
  if (snapshot.locale !== previous?.locale) draw(snapshot);
});

document.addEventListener('keydown', handleKey);
document.addEventListener('keydown', ({ key }) =>
  document.body.toggleAttribute('data-tabbing', key === 'Tab'),
);
