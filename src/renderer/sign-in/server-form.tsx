import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { SignInFailure, SignInView } from '../../shared/view.ts';
import { run } from '../state/commands.ts';
import { goTo } from '../state/navigation.ts';
import { createStore, useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Busy, Problem } from '../ui/states.tsx';
import { Greeting } from './greeting.tsx';

const METHODS = ['browser', 'code', 'token'] as const;

/** It outlasts the form, which gives way to the page on which a failure is put right. */
const chosenMethod = createStore<(typeof METHODS)[number]>('browser');

/** The page on which a failure can be put right, where trying again is not enough. */
const HELP: Partial<Record<SignInFailure, 'network' | 'doctor'>> = {
  tls: 'network',
  proxy: 'network',
  unreachable: 'network',
  timeout: 'network',
  'keychain-missing': 'doctor',
  'keychain-locked': 'doctor',
};

function Failure({ failure, message }: { failure: SignInFailure; message: string }) {
  if (failure === 'cancelled')
    return (
      <p class="hint" role="status">
        {message}
      </p>
    );
  const page = HELP[failure];
  return (
    <Problem message={message}>
      {page && (
        <Button look="link" onClick={() => goTo({ page })}>
          {t(page === 'network' ? 'connectionPage.open' : 'doctorPage.open')}
        </Button>
      )}
    </Problem>
  );
}

interface ServerFormProps {
  signIn: SignInView;
  server: string;
  occasion: 'first' | 'another' | 'again';
}

export function ServerForm({ signIn, occasion, ...initial }: ServerFormProps) {
  const [server, setServer] = useState(initial.server);
  const [token, setToken] = useState('');
  const method = useStore(chosenMethod);
  const isWorking = signIn.step === 'working';

  function submit() {
    if (method === 'token') run('signInWithToken', { server, token });
    else run('signIn', { server, method });
  }

  return (
    <>
      <Greeting title={t(`welcome.${occasion}`)} body={t(`welcome.${occasion}.body`)}>
        <span class="emblem logo" />
      </Greeting>
      <Form onSubmit={submit}>
        <TextField
          label={t('welcome.server')}
          placeholder={t('welcome.serverExample')}
          value={server}
          onInput={setServer}
          takesFocus
        />
        {method === 'token' && (
          <TextField
            label={t('welcome.token')}
            hint={t('welcome.tokenHint')}
            value={token}
            onInput={setToken}
            secret
            takesFocus={server !== ''}
          />
        )}
        {signIn.step === 'failed' && <Failure {...signIn} />}
        <Button look="primary" disabled={isWorking}>
          {t(`welcome.submit.${method}`)}
        </Button>
      </Form>
      {isWorking ? (
        <div class="alternatives">
          <Busy label={t('welcome.working')} />
          <Button look="link" onClick={() => run('resetSignIn', {})}>
            {t('popover.cancel')}
          </Button>
        </div>
      ) : (
        <div class="alternatives">
          {METHODS.filter((other) => other !== method).map((other) => (
            <Button look="link" onClick={() => chosenMethod.set(other)}>
              {t(`welcome.use.${other}`)}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}
