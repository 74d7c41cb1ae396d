import { CircleCheck, CircleX, Copy, RotateCw, TriangleAlert } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import type { DoctorCheck } from '../../shared/view.ts';
import { copyText, send } from '../state/commands.ts';
import { speak } from '../state/speech.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Busy, Progress } from '../ui/states.tsx';
import { Group, Setting } from './controls.tsx';

const RESULTS = {
  failed: { icon: CircleX, look: 'alarming', order: 0 },
  warning: { icon: TriangleAlert, look: undefined, order: 1 },
  ok: { icon: CircleCheck, look: 'accented', order: 2 },
};

function Check({ check: { name, result, finding, remedy } }: { check: DoctorCheck }) {
  const { icon: Icon, look } = RESULTS[result];
  return (
    <Setting
      lead={<Icon class={look} role="img" aria-label={t(`doctorPage.${result}`)} />}
      label={name}
      hint={
        <span class="finding">
          {finding}
          {remedy && <strong>{remedy}</strong>}
        </span>
      }
    />
  );
}

export function DoctorPage() {
  const diagnosis = useLoaded(() => send('diagnose', {}));
  const { value, busy, load } = diagnosis;
  const tools = (
    <>
      <IconButton icon={RotateCw} label={t('doctorPage.again')} disabled={busy} onClick={load} />
      <Button icon={Copy} disabled={busy || !value} onClick={() => value && copyText(value.report)}>
        {t('doctorPage.copy')}
      </Button>
    </>
  );
  const checks = value?.checks.toSorted((a, b) => RESULTS[a.result].order - RESULTS[b.result].order);
  const count = checks?.filter(({ result }) => result !== 'ok').length;
  const summary = busy || count === undefined ? '' : t('doctorPage.summary', { count });
  useEffect(() => speak(summary), [summary]);
  return (
    <Page title={t('doctorPage.title')} tools={tools}>
      {busy && <Busy label={t('doctorPage.running')} />}
      {!busy && checks && (
        <>
          <p class="intro">{summary}</p>
          <Group note={t('doctorPage.note')}>
            {checks.map((check) => (
              <Check check={check} />
            ))}
          </Group>
        </>
      )}
      {!busy && <Progress of={diagnosis} />}
    </Page>
  );
}
