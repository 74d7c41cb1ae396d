import { CircleAlert, LoaderCircle, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { nextPadding, speak } from '../state/speech.ts';
import type { Loaded } from '../state/use-loaded.ts';
import { Button } from './button.tsx';

/** A shorter wait is over before a screen reader has told of it. */
const UNSPOKEN_WAIT_MS = 2 * SECOND_MS;

interface BlankProps {
  icon: LucideIcon;
  title: string;
  body: string;
  children?: ComponentChildren;
}

/** Fills a page that has nothing else to show. */
export function Blank({ icon: Icon, title, body, children }: BlankProps) {
  return (
    <div class="blank">
      <span class="emblem">
        <Icon />
      </span>
      <h2>{title}</h2>
      <p>{body}</p>
      {children}
    </div>
  );
}

export function Busy({ label = t('popover.loading') }: { label?: string }) {
  useEffect(() => {
    const timer = setTimeout(() => speak(label), UNSPOKEN_WAIT_MS);
    return () => clearTimeout(timer);
  }, [label]);
  return (
    <p class="busy">
      <LoaderCircle class="spinner" />
      {label}
    </p>
  );
}

export function Problem({
  message,
  children,
}: {
  message: string | undefined;
  children?: ComponentChildren;
}) {
  const padded = useMemo(() => message && message + nextPadding(), [message]);
  if (!message) return null;
  return (
    <p class="problem" role="alert">
      <CircleAlert />
      <span>
        {padded}
        {children}
      </span>
    </p>
  );
}

/** What to show under something that is asked for: a wait, a failure, or the offer of more. */
export function Progress({ of, hasMore }: { of: Omit<Loaded<unknown>, 'set'>; hasMore?: boolean }) {
  if (of.busy && of.value === undefined) return <Busy />;
  if (!of.problem && !hasMore) return null;
  return (
    <div class="progress">
      <Problem message={of.problem} />
      <Button onClick={of.load} disabled={of.busy}>
        {t(of.problem ? 'popover.tryAgain' : 'popover.showMore')}
      </Button>
    </div>
  );
}
