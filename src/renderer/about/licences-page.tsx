import { ChevronDown, ChevronUp, ExternalLink } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { LicenceView } from '../../shared/about.ts';
import { t } from '../../shared/messages/index.ts';
import { Action, Group, Setting } from '../settings/controls.tsx';
import { run, send } from '../state/commands.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Page } from '../ui/page.tsx';
import { Progress } from '../ui/states.tsx';

/** Other line breaks are for 80 columns, which the popover does not have. */
const PARAGRAPH_END = /\n\s*\n|\n(?=Copyright )/;

function Licence({ title, text }: LicenceView) {
  const [open, setOpen] = useState(false);
  const label = <bdi translate={false}>{title}</bdi>;
  if (!text) return <Setting label={label} />;
  return (
    <>
      <Action
        label={label}
        expanded={open}
        trail={open ? ChevronUp : ChevronDown}
        onClick={() => setOpen(!open)}
      />
      {open && (
        <div class="licence-text" lang="en" dir="ltr" translate={false}>
          {text.split(PARAGRAPH_END).map((paragraph) => (
            <p>{paragraph}</p>
          ))}
        </div>
      )}
    </>
  );
}

export function LicencesPage() {
  const loaded = useLoaded(() => send('readLicences', {}));
  const [own, ...others] = loaded.value ?? [];
  return (
    <Page title={t('about.licences')}>
      {own && (
        <>
          <Group>
            <Licence {...own} />
          </Group>
          <Group title={t('about.thirdParty')}>
            <Action
              label={t('about.chromium')}
              trail={ExternalLink}
              onClick={() => run('openChromiumNotices', {})}
            />
            {others.map((licence) => (
              <Licence {...licence} />
            ))}
          </Group>
        </>
      )}
      <Progress of={loaded} />
    </Page>
  );
}
