import { t } from '../../shared/messages/index.ts';
import { ALERT_LEVELS } from '../../shared/settings.ts';
import type { AccountView } from '../../shared/view.ts';
import { NOTIFICATION_TYPES, type NotificationType } from '../../shared/vocabulary.ts';
import { iconOfType } from '../inbox/type-icons.ts';
import { Page } from '../ui/page.tsx';
import { Choice, Group } from './controls.tsx';
import { useRules } from './use-settings.ts';

const SECTIONS = ['people', 'posts', 'approvals', 'server'] as const;

const SECTION_OF: Record<NotificationType | 'other', (typeof SECTIONS)[number]> = {
  mention: 'people',
  quote: 'people',
  follow_request: 'people',
  follow: 'people',
  favourite: 'people',
  reblog: 'people',
  reaction: 'people',
  status: 'posts',
  poll: 'posts',
  update: 'posts',
  quoted_update: 'posts',
  added_to_collection: 'posts',
  collection_update: 'posts',
  move: 'posts',
  'pending.reply': 'approvals',
  'pending.favourite': 'approvals',
  'pending.reblog': 'approvals',
  severed_relationships: 'server',
  moderation_warning: 'server',
  annual_report: 'server',
  'admin.sign_up': 'server',
  'admin.report': 'server',
  other: 'server',
};

export function TypesPage({ account: { account } }: { account: AccountView }) {
  const [{ types }, change] = useRules(account);
  return (
    <Page title={t('types.title')} account={account}>
      <p class="intro">{t('types.intro')}</p>
      {SECTIONS.map((section) => (
        <Group key={section} title={t(`types.section.${section}`)}>
          {[...NOTIFICATION_TYPES, 'other' as const]
            .filter((type) => SECTION_OF[type] === section)
            .map((type) => {
              const Icon = iconOfType(type);
              return (
                <Choice
                  key={type}
                  lead={<Icon />}
                  label={t(`types.${type}`)}
                  value={types[type] ?? 'sound'}
                  options={ALERT_LEVELS}
                  labelOf={(level) => t(`types.level.${level}`)}
                  onChange={(level) => change({ types: { ...types, [type]: level } })}
                />
              );
            })}
        </Group>
      ))}
    </Page>
  );
}
