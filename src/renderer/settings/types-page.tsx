import { LockKeyhole } from 'lucide-preact';
import { Fragment } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { NOTIFICATION_TYPES, TYPE_SECTIONS, typeRules } from '../../shared/notification-types.ts';
import { ALERT_LEVELS } from '../../shared/settings.ts';
import type { AccountView } from '../../shared/view.ts';
import { iconOfType } from '../inbox/type-icons.ts';
import { Page } from '../ui/page.tsx';
import { Choice, Group } from './controls.tsx';
import { useRules } from './use-settings.ts';

export function TypesPage({ account: { account } }: { account: AccountView }) {
  const [{ types }, change] = useRules(account);
  const { private_mention: privateLevel, ...otherTypes } = types;
  const privateMentions = (
    <Choice
      lead={<LockKeyhole />}
      label={t('types.private_mention')}
      value={privateLevel ?? 'inherited'}
      options={['inherited', ...ALERT_LEVELS] as const}
      labelOf={(level) => t(`types.level.${level}`)}
      onChange={(level) =>
        change({ types: level === 'inherited' ? otherTypes : { ...types, private_mention: level } })
      }
    />
  );
  return (
    <Page title={t('types.title')} account={account}>
      <p class="intro">{t('types.intro')}</p>
      {TYPE_SECTIONS.map((section) => (
        <Group key={section} title={t(`types.section.${section}`)}>
          {[...NOTIFICATION_TYPES, 'other' as const]
            .filter((type) => typeRules(type).section === section)
            .map((type) => {
              const Icon = iconOfType(type);
              return (
                <Fragment key={type}>
                  <Choice
                    lead={<Icon />}
                    label={t(`types.${type}`)}
                    value={types[type] ?? typeRules(type).level}
                    options={ALERT_LEVELS}
                    labelOf={(level) => t(`types.level.${level}`)}
                    onChange={(level) => change({ types: { ...types, [type]: level } })}
                  />
                  {type === 'mention' && privateMentions}
                </Fragment>
              );
            })}
        </Group>
      ))}
    </Page>
  );
}
