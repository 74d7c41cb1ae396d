import { CircleAlert, CircleCheck, LoaderCircle } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { AccountView, PushStatus } from '../../shared/view.ts';
import { Button } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Page } from '../ui/page.tsx';
import { Problem } from '../ui/states.tsx';
import { Group, Setting } from './controls.tsx';
import { useRules } from './use-settings.ts';

const MAX_ADDRESS_LENGTH = 490;

const MARKS = {
  connecting: () => <LoaderCircle class="spinner" />,
  active: () => <CircleCheck class="accented" />,
  failed: () => <CircleAlert class="alarming" />,
};

function Status({ push: { state, problem } }: { push: PushStatus }) {
  return <Setting lead={MARKS[state]()} label={t(`relay.${state}`)} hint={problem} />;
}

export function PushPage({ account: { account, push } }: { account: AccountView }) {
  const [{ pushRelay }, change] = useRules(account);
  const [typed, setTyped] = useState(pushRelay);
  const [problem, setProblem] = useState<string | undefined>(undefined);

  function save() {
    const text = typed.trim();
    const address = text.includes('://') ? text : `https://${text}`;
    const isValid = /^https?:\/\/\S+$/.test(address) && URL.canParse(address);
    setProblem(isValid ? undefined : t('relay.badAddress'));
    if (!isValid) return;
    setTyped(address);
    void change({ pushRelay: address });
  }

  return (
    <Page title={t('relay.title')} account={account}>
      <p class="intro">{t('relay.intro')}</p>
      <Form onSubmit={save}>
        <Group note={t('relay.note')}>
          <TextField
            label={t('relay.address')}
            placeholder={t('relay.example')}
            maxLength={MAX_ADDRESS_LENGTH}
            value={typed}
            onInput={setTyped}
          />
          <div role="status">{pushRelay && push && <Status push={push} />}</div>
        </Group>
        <Problem message={problem} />
        <div class="buttons end">
          {pushRelay && <Button onClick={() => void change({ pushRelay: '' })}>{t('relay.turnOff')}</Button>}
          <Button look="primary" disabled={typed.trim() === '' || typed === pushRelay}>
            {t(pushRelay ? 'popover.save' : 'relay.turnOn')}
          </Button>
        </div>
      </Form>
    </Page>
  );
}
