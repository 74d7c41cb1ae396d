import { Check, Mail } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { Group, Setting } from '../settings/controls.tsx';
import { StartAtLogin } from '../settings/start-at-login.tsx';
import { run } from '../state/commands.ts';
import { openAt } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Greeting } from './greeting.tsx';

export function SignedIn({ account, holdsBackEmails }: { account: string; holdsBackEmails?: boolean }) {
  const offersAutostart = useSnapshot(
    ({ accounts, autostart }) => accounts.length <= 1 && autostart !== 'unavailable',
  );
  function finish() {
    openAt('inbox');
    run('resetSignIn', {});
  }
  return (
    <>
      <Greeting title={t('welcome.done')} body={t('welcome.done.body', { account })}>
        <span class="emblem filled">
          <Check />
        </span>
      </Greeting>
      <Form onSubmit={finish}>
        {offersAutostart && (
          <Group>
            <StartAtLogin />
          </Group>
        )}
        {holdsBackEmails && (
          <Group>
            <Setting lead={<Mail />} label={t('welcome.email')} hint={t('signIn.emailNotice')} />
          </Group>
        )}
        <Button look="primary">{t('welcome.finish')}</Button>
      </Form>
    </>
  );
}
