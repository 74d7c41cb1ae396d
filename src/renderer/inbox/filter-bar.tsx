import { ChevronDown, Search } from 'lucide-preact';
import type { TargetedKeyboardEvent } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { isKnownType, NOTIFICATION_TYPES } from '../../shared/notification-types.ts';
import type { RowView } from '../../shared/view.ts';
import { formatNumber } from '../format.ts';
import { type ListFilter, listFilter, QUICK_FILTERS, type QuickFilter, tab } from '../state/navigation.ts';
import type { MenuItem } from '../state/overlay.ts';
import { IconButton, MenuButton } from '../ui/button.tsx';
import { moveRowFocus } from '../ui/row-focus.ts';
import { narrows } from './row-filter.ts';
import { iconOfType } from './type-icons.ts';

const FIELD_ID = 'filter-text';

/** Requests are answered all at once, so none of them is ever filtered out of sight. */
function changeFilter(change: Partial<ListFilter>): void {
  if (tab.get() === 'requests') tab.set('all');
  listFilter.set({ text: '', ...listFilter.get(), ...change });
}

/** The next key can come before the field is drawn, so the field also takes the focus as it appears. */
let wantsFocus = false;

function takeWantedFocus(field: HTMLElement | null): void {
  if (!field || !wantsFocus) return;
  wantsFocus = false;
  field.focus();
}

export function startFiltering(): void {
  wantsFocus = true;
  changeFilter({});
  takeWantedFocus(document.getElementById(FIELD_ID));
}

export const stopFiltering = (): void => listFilter.set(undefined);

export const toggleQuickFilter = (quick: QuickFilter): void =>
  changeFilter({ quick: listFilter.get()?.quick === quick ? undefined : quick });

export function FilterButton({ isOn }: { isOn: boolean }) {
  return (
    <IconButton
      icon={Search}
      label={t('filter.title')}
      pressed={isOn}
      onClick={isOn ? stopFiltering : startFiltering}
    />
  );
}

const nameOfType = (type: string | undefined) =>
  type === undefined ? t('filter.anyType') : t(isKnownType(type) ? `types.${type}` : 'filter.watches');

function typeMenu(rows: RowView[], chosen: string | undefined): MenuItem[][] {
  const choice = (type: string | undefined, count: number): MenuItem => ({
    label: nameOfType(type),
    icon: type === undefined ? undefined : iconOfType(type),
    hint: formatNumber(count),
    checked: type === chosen,
    run: () => changeFilter({ type }),
  });
  const types = [...NOTIFICATION_TYPES, 'watch'].flatMap((type) => {
    const count = rows.filter((row) => row.type === type).length;
    return count > 0 || type === chosen ? choice(type, count) : [];
  });
  return [[choice(undefined, rows.length)], types];
}

function enterList(event: TargetedKeyboardEvent<HTMLElement>) {
  if (event.isComposing || (event.key !== 'Enter' && event.key !== 'ArrowDown')) return;
  event.preventDefault();
  moveRowFocus('first');
}

interface FilterBarProps {
  filter: ListFilter;
  /** Before filtering. */
  rows: RowView[];
  matchCount: number;
}

export function FilterBar({ filter, rows, matchCount }: FilterBarProps) {
  const typeName = nameOfType(filter.type);
  return (
    <div class="filter-bar" role="search">
      <div class="filter-field">
        <input
          ref={takeWantedFocus}
          id={FIELD_ID}
          type="text"
          aria-label={t('filter.text')}
          placeholder={t('filter.text')}
          spellcheck={false}
          value={filter.text}
          onInput={({ currentTarget }) => changeFilter({ text: currentTarget.value })}
          onKeyDown={enterList}
        />
        <span class="hint" role="status">
          {narrows(filter) && t('filter.matches', { count: matchCount })}
        </span>
      </div>
      <div class="filter-chips">
        {QUICK_FILTERS.map((quick) => (
          <button
            type="button"
            class="chip"
            aria-pressed={filter.quick === quick}
            onClick={() => toggleQuickFilter(quick)}
          >
            {t(`filter.${quick}`)}
          </button>
        ))}
        <MenuButton
          class={filter.type ? 'chip chosen' : 'chip'}
          label={t('filter.type', { type: typeName })}
          sections={() => typeMenu(rows, filter.type)}
        >
          <span>{typeName}</span>
          <ChevronDown />
        </MenuButton>
      </div>
    </div>
  );
}
