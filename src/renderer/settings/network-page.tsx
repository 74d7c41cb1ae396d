import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { showToast } from '../state/toast.ts';
import { Button } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Page } from '../ui/page.tsx';
import { Problem } from '../ui/states.tsx';
import { Choice, Group } from './controls.tsx';
import { useSettings } from './use-settings.ts';

const MODES = ['system', 'none', 'manual'] as const;
const PROXY_ADDRESS = /^(https?|socks5h?):\/\/\S+$/;

/** Saved together and on request, since a half-typed proxy would cut every account off. */
export function NetworkPage() {
  const [settings, change] = useSettings();
  const savedMode = MODES.find((option) => option === settings.proxy) ?? 'manual';
  const [mode, setMode] = useState(savedMode);
  const [address, setAddress] = useState(savedMode === 'manual' ? settings.proxy : '');
  const [caFile, setCaFile] = useState(settings.caFile);
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const wanted = { proxy: mode === 'manual' ? address.trim() : mode, caFile: caFile.trim() };

  async function save() {
    const isValid = mode !== 'manual' || (PROXY_ADDRESS.test(wanted.proxy) && URL.canParse(wanted.proxy));
    setProblem(isValid ? undefined : t('connectionPage.badProxy'));
    if (isValid && (await change(wanted))) showToast(t('popover.saved'));
  }

  return (
    <Page title={t('connectionPage.title')}>
      <Form onSubmit={() => void save()}>
        <Group note={t(`connectionPage.proxy.${mode}.note`)}>
          <Choice
            label={t('connectionPage.proxy')}
            value={mode}
            options={MODES}
            labelOf={(option) => t(`connectionPage.proxy.${option}`)}
            onChange={setMode}
          />
          {mode === 'manual' && (
            <TextField
              label={t('connectionPage.proxyAddress')}
              placeholder={t('connectionPage.proxyExample')}
              maxLength={500}
              value={address}
              onInput={setAddress}
            />
          )}
        </Group>
        <Group note={t('connectionPage.caNote')}>
          <TextField
            label={t('connectionPage.caFile')}
            placeholder={t('connectionPage.caExample')}
            maxLength={1000}
            value={caFile}
            onInput={setCaFile}
          />
        </Group>
        <Problem message={problem} />
        <div class="buttons end">
          <Button
            look="primary"
            disabled={wanted.proxy === settings.proxy && wanted.caFile === settings.caFile}
          >
            {t('popover.save')}
          </Button>
        </div>
      </Form>
    </Page>
  );
}
