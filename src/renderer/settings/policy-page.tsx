import { useState } from 'preact/hooks';
import { isMessageKey, t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { POLICY_CHOICES, type Policy, type PolicyChoice } from '../../shared/vocabulary.ts';
import { send } from '../state/commands.ts';
import { showToast } from '../state/toast.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Page } from '../ui/page.tsx';
import { Progress } from '../ui/states.tsx';
import { Choice, Group } from './controls.tsx';

/** A rule that is newer than this catalogue goes by the server's name for it. */
function describe(key: string): { label: string; hint: string } {
  const [label, hint] = [`policy.${key}`, `policy.${key}.hint`];
  if (isMessageKey(label) && isMessageKey(hint)) return { label: t(label), hint: t(hint) };
  const words = key.replace(/^for_/, '').replaceAll('_', ' ');
  return { label: words.charAt(0).toUpperCase() + words.slice(1), hint: t('policy.unknown') };
}

function Rule({ account, name, policy }: { account: string; name: string; policy: Policy }) {
  const [saved, setSaved] = useState(policy.rules[name] ?? 'accept');
  const [pending, setPending] = useState<PolicyChoice | undefined>(undefined);

  async function save(choice: PolicyChoice) {
    setPending(choice);
    const outcome = await send('setPolicy', { account, key: name, choice });
    if (outcome.ok) setSaved(outcome.value.rules[name] ?? choice);
    else showToast(t('policy.notSaved', { cause: outcome.message }), 'error');
    setPending((latest) => (latest === choice ? undefined : latest));
  }

  return (
    <Choice
      {...describe(name)}
      value={pending ?? saved}
      options={POLICY_CHOICES.filter((choice) => choice !== 'drop' || policy.canDrop)}
      labelOf={(choice) => t(`policy.choice.${choice}`)}
      onChange={save}
    />
  );
}

export function PolicyPage({ account: { account } }: { account: AccountView }) {
  const loaded = useLoaded(() => send('loadPolicy', { account }));
  const policy = loaded.value;
  return (
    <Page title={t('policy.title')} account={account}>
      <p class="intro">{t('policy.intro')}</p>
      {policy && (
        <Group note={t(policy.canDrop ? 'policy.note' : 'policy.noteWithoutDrop')}>
          {Object.keys(policy.rules).map((name) => (
            <Rule key={name} account={account} name={name} policy={policy} />
          ))}
        </Group>
      )}
      <Progress of={loaded} />
    </Page>
  );
}
