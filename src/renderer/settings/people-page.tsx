import { Trash2 } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { isDomainKey, keysOf, ownDomainsOf, readPeopleKey } from '../../shared/people-keys.ts';
import { PERSON_RULES, type PersonRule } from '../../shared/settings.ts';
import type { AccountView } from '../../shared/view.ts';
import { speak } from '../state/speech.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Page } from '../ui/page.tsx';
import { Problem } from '../ui/states.tsx';
import { Choice, Group } from './controls.tsx';
import { withPersonRule } from './people-rules.ts';
import { useRules } from './use-settings.ts';

const labelOf = (rule: PersonRule) => t(`people.rule.${rule}`);

function NewRule({ onAdd }: { onAdd: (key: string, rule: PersonRule) => Promise<boolean> }) {
  const [typed, setTyped] = useState('');
  const [rule, setRule] = useState<PersonRule>('always');
  const [problem, setProblem] = useState<string | undefined>(undefined);

  function edit(text: string) {
    setTyped(text);
    setProblem(undefined);
  }

  async function add() {
    const key = readPeopleKey(typed);
    if (!key) return setProblem(t('people.badKey'));
    if (!(await onAdd(key, rule))) return;
    edit('');
    speak(t('popover.saved'));
  }

  return (
    <Form onSubmit={() => void add()}>
      <Group title={t('people.new')}>
        <TextField
          label={t('people.who')}
          placeholder={t('people.example')}
          maxLength={300}
          value={typed}
          onInput={edit}
        />
        <Choice
          label={t('people.banners')}
          value={rule}
          options={PERSON_RULES}
          labelOf={labelOf}
          onChange={setRule}
        />
      </Group>
      <Problem message={problem} />
      <div class="buttons end">
        <Button look="primary">{t('people.add')}</Button>
      </div>
    </Form>
  );
}

export function PeoplePage({ account: { account, origin } }: { account: AccountView }) {
  const [{ people }, change] = useRules(account);
  const entries = Object.entries(people).sort(([a], [b]) => a.localeCompare(b));
  const spellingsOf = (key: string) =>
    isDomainKey(key) ? [key] : keysOf(key, ownDomainsOf(account, origin)).handles;
  return (
    <Page title={t('people.title')} account={account}>
      <p class="intro">{t('people.intro')}</p>
      {entries.length > 0 && (
        <Group>
          {entries.map(([key, rule]) => {
            const name = isDomainKey(key) ? key : `@${key}`;
            return (
              <Choice
                key={key}
                label={<bdi translate={false}>{name}</bdi>}
                hint={isDomainKey(key) ? t('people.wholeServer') : undefined}
                value={rule}
                options={PERSON_RULES}
                labelOf={labelOf}
                onChange={(chosen) => change({ people: { ...people, [key]: chosen } })}
              >
                <IconButton
                  icon={Trash2}
                  label={t('people.remove', { name })}
                  onClick={() => void change({ people: withPersonRule(people, [key], undefined) })}
                />
              </Choice>
            );
          })}
        </Group>
      )}
      <NewRule onAdd={(key, rule) => change({ people: withPersonRule(people, spellingsOf(key), rule) })} />
    </Page>
  );
}
