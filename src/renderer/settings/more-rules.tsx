import { ChevronDown, ChevronUp, SlidersHorizontal } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { type AccountRules, SENDER_KIND_RULES, SENDER_KINDS, SOUNDS } from '../../shared/settings.ts';
import { run } from '../state/commands.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { createStore, useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Action, Choice, Group, PageLink, Setting, Switch } from './controls.tsx';

/** Kept outside the page, so that the way back from a page behind the fold finds it open. */
const isOpen = createStore(false);

interface MoreRulesProps {
  account: string;
  rules: AccountRules;
  change: (changes: Partial<AccountRules>) => Promise<boolean>;
}

/** The fold for what most people never change. */
export function MoreRules(props: MoreRulesProps) {
  const open = useStore(isOpen);
  function toggle({ currentTarget }: Event) {
    isOpen.set(!open);
    // The fold is at the foot of the page, so what it opens would lie out of view.
    if (!open && currentTarget instanceof Element)
      requestAnimationFrame(() => currentTarget.parentElement?.scrollIntoView({ block: 'nearest' }));
  }
  return (
    <Group>
      <Action
        lead={<SlidersHorizontal />}
        label={t('rules.more')}
        trail={open ? ChevronUp : ChevronDown}
        expanded={open}
        onClick={toggle}
      />
      {open && <FoldedRules {...props} />}
    </Group>
  );
}

function FoldedRules({ account, rules, change }: MoreRulesProps) {
  const hasSounds = useSnapshot(({ platform }) => platform !== 'windows');
  return (
    <>
      {SENDER_KINDS.map((kind) => (
        <Choice
          key={kind}
          label={t(`rules.${kind}`)}
          hint={kind === 'newAccounts' ? t('rules.newAccounts.hint') : undefined}
          value={rules[kind]}
          options={SENDER_KIND_RULES}
          labelOf={(rule) => t(`rules.kind.${rule}`)}
          onChange={(rule) => change({ [kind]: rule })}
        />
      ))}
      {rules.silencedPosts.length > 0 && (
        <Setting
          label={t('rules.silencedPosts', { count: rules.silencedPosts.length })}
          hint={t('rules.silencedPosts.hint')}
        >
          <Button onClick={() => void change({ silencedPosts: [] })}>{t('rules.silencedPosts.clear')}</Button>
        </Setting>
      )}
      {hasSounds &&
        (['sound', 'privateMentionSound'] as const).map((key) => (
          <Choice
            key={key}
            label={t(`rules.${key}`)}
            value={rules[key]}
            options={SOUNDS}
            labelOf={(sound) => t(`rules.sound.${sound}`)}
            onChange={(soundName) => {
              // Only the desktop can play it.
              run('testBanner', { soundName });
              return change({ [key]: soundName });
            }}
          />
        ))}
      {rules.privacy === 'everything' && (
        <>
          <Switch
            label={t('rules.pictures')}
            hint={t('rules.pictures.hint')}
            on={rules.showPictures}
            onChange={(showPictures) => change({ showPictures })}
          />
          <Switch
            label={t('rules.privateText')}
            on={rules.showPrivateMentionText}
            onChange={(showPrivateMentionText) => change({ showPrivateMentionText })}
          />
        </>
      )}
      <PageLink
        to={{ page: 'push', account }}
        label={t('relay.title')}
        value={t(rules.pushRelay ? 'preferences.on' : 'preferences.off')}
      />
    </>
  );
}
