import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { proxyHint, readProxyAddress } from '../../shared/proxy-address.ts';
import { UNUSABLE_PROXY } from '../../shared/settings.ts';
import { showToast } from '../state/toast.ts';
import { Button } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Page } from '../ui/page.tsx';
import { Problem } from '../ui/states.tsx';
import { Choice, Group } from './controls.tsx';
import { useSettings } from './use-settings.ts';

const MODES = ['system', 'none', 'manual'] as const;
type Mode = (typeof MODES)[number] | typeof UNUSABLE_PROXY;

/** Saved together and on request, since a half-typed proxy would cut every account off. */
export function NetworkPage() {
  const [settings, change] = useSettings();
  const modes: readonly Mode[] = settings.proxy === UNUSABLE_PROXY ? [UNUSABLE_PROXY, ...MODES] : MODES;
  const savedMode = modes.find((option) => option === settings.proxy) ?? 'manual';
  // A field that has not been touched follows the file, so that saving cannot undo an edit made there.
  const [chosenMode, setMode] = useState<Mode | undefined>(undefined);
  const mode = modes.find((option) => option === chosenMode) ?? savedMode;
  const [address = savedMode === 'manual' ? settings.proxy : '', setAddress] = useState<string | undefined>(
    undefined,
  );
  const [caFile = settings.caFile, setCaFile] = useState<string | undefined>(undefined);
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const wanted = { proxy: mode === 'manual' ? readProxyAddress(address) : mode, caFile: caFile.trim() };

  async function save() {
    const { proxy } = wanted;
    setProblem(proxy ? undefined : t('proxy.badAddress', { hint: proxyHint(address) }));
    if (proxy && (await change({ ...wanted, proxy }))) showToast(t('popover.saved'));
  }

  return (
    <Page title={t('connectionPage.title')}>
      <Form onSubmit={() => void save()}>
        <Group note={t(`connectionPage.proxy.${mode}.note`)}>
          <Choice
            label={t('connectionPage.proxy')}
            value={mode}
            options={modes}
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
