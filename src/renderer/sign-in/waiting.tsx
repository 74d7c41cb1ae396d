import { ClipboardPaste, Globe } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { SignInView } from '../../shared/view.ts';
import { copyText, openLink, run } from '../state/commands.ts';
import { Button } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Busy, Problem } from '../ui/states.tsx';
import { Greeting } from './greeting.tsx';

function CodeForm({ problem }: { problem: string | undefined }) {
  const [code, setCode] = useState('');
  return (
    <Form onSubmit={() => run('submitCode', { code })}>
      <TextField label={t('welcome.codeField')} value={code} onInput={setCode} takesFocus />
      <Problem message={problem} />
      <Button look="primary" disabled={code.trim() === ''}>
        {t('welcome.submit.token')}
      </Button>
    </Form>
  );
}

/** While the user is with the server, in the browser. */
export function Waiting({ signIn }: { signIn: Extract<SignInView, { authorizeUrl: string }> }) {
  const { step, server, authorizeUrl, problem } = signIn;
  return (
    <>
      <Greeting title={t(`welcome.${step}`)} body={t(`welcome.${step}.body`, { server })}>
        <span class="emblem">{step === 'code' ? <ClipboardPaste /> : <Globe />}</span>
      </Greeting>
      {step === 'code' ? <CodeForm problem={problem} /> : <Busy label={t('welcome.waiting')} />}
      <div class="buttons centred">
        <Button onClick={() => openLink(authorizeUrl)}>{t('welcome.reopen')}</Button>
        <Button onClick={() => copyText(authorizeUrl)}>{t('row.copyLink')}</Button>
      </div>
      <div class="alternatives">
        {step === 'browser' && (
          <Button look="link" onClick={() => run('signIn', { server, method: 'code' })}>
            {t('welcome.use.code')}
          </Button>
        )}
        <Button look="link" onClick={() => run('resetSignIn', {})}>
          {t('popover.cancel')}
        </Button>
      </div>
    </>
  );
}
