import type { TargetedKeyboardEvent } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { TABS, type Tab, tab } from '../state/navigation.ts';
import { useStore } from '../state/store.ts';

const MAX_COUNT = 99;

function stepWithArrows(event: TargetedKeyboardEvent<HTMLElement>) {
  if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
  const forwards = (event.key === 'ArrowRight') === (document.dir !== 'rtl');
  const next = TABS.at((TABS.indexOf(tab.get()) + (forwards ? 1 : -1)) % TABS.length);
  if (!next) return;
  tab.set(next);
  document.getElementById(`tab-${next}`)?.focus();
}

export function Tabs({ counts }: { counts: Partial<Record<Tab, number>> }) {
  const shown = useStore(tab);
  return (
    <div class="tabs" role="tablist" aria-label={t('popover.tabs')} onKeyDown={stepWithArrows}>
      {TABS.map((name) => {
        const count = counts[name] ?? 0;
        return (
          <button
            type="button"
            role="tab"
            id={`tab-${name}`}
            // Orca repeats a tab whose name is not that of the list, so the count is no part of it.
            aria-describedby={count > 0 ? `tab-${name}-count` : undefined}
            aria-selected={name === shown}
            aria-controls="list"
            tabIndex={name === shown ? 0 : -1}
            onClick={() => tab.set(name)}
          >
            <span class="tab-label">{t(`popover.tab.${name}`)}</span>
            {count > 0 && (
              <span class="count" id={`tab-${name}-count`} aria-hidden="true">
                {t(count > MAX_COUNT ? 'popover.countOver' : 'popover.count', {
                  count: Math.min(count, MAX_COUNT),
                })}
              </span>
            )}
          </button>
        );
      })}
    </div>
  );
}
