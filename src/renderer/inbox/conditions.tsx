/** Each state that the user should know of: what happened, and the next step. */
import {
  BellOff,
  Hourglass,
  KeyRound,
  LockKeyhole,
  LogOut,
  type LucideIcon,
  Moon,
  Network,
  ServerCrash,
  ShieldAlert,
  ShieldBan,
  WifiOff,
} from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { UNUSABLE_PROXY } from '../../shared/settings.ts';
import type { AccountView, Quiet } from '../../shared/view.ts';
import { formatList, formatUpcoming } from '../format.ts';
import { run } from '../state/commands.ts';
import { goTo, shownScope } from '../state/navigation.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { Button } from '../ui/button.tsx';
import { signInAgain } from './inbox-commands.ts';

export interface Condition {
  icon: LucideIcon;
  title: string;
  body: string;
  next?: { label: string; run: () => void };
  /** Makes `next` an offer. */
  decline?: { label: string; run: () => void };
}

const OBSTACLE_ICONS = {
  network: WifiOff,
  'keychain-locked': LockKeyhole,
  'keychain-missing': KeyRound,
  server: ServerCrash,
  forbidden: ShieldBan,
  tls: ShieldAlert,
  proxy: Network,
};

const isProxyUnusable = () => currentSnapshot().settings.proxy === UNUSABLE_PROXY;

export function troubleOf(view: AccountView): Condition | undefined {
  const server = new URL(view.origin).host;
  if (view.state === 'signed-out') {
    return {
      icon: LogOut,
      title: t('state.signed-out'),
      body: t('state.signed-out.body', { account: view.account }),
      next: { label: t('state.signInAgain'), run: () => signInAgain(view) },
    };
  }
  if (view.rateLimitedUntil !== undefined) {
    return {
      icon: Hourglass,
      title: t('state.rate-limited', { time: formatUpcoming(view.rateLimitedUntil) }),
      body: t('state.rate-limited.body', { server }),
    };
  }
  if (view.state !== 'offline' && !view.obstacle) return undefined;
  const obstacle = view.obstacle ?? 'network';
  const words = obstacle === 'proxy' && isProxyUnusable() ? 'proxy.blocked' : (`state.${obstacle}` as const);
  return {
    icon: OBSTACLE_ICONS[obstacle],
    title: t(words),
    body: t(`${words}.body`, { server }),
    next:
      obstacle === 'tls' || obstacle === 'proxy'
        ? { label: t('connectionPage.open'), run: () => goTo({ page: 'network' }) }
        : { label: t('popover.tryAgain'), run: () => run('retry', shownScope()) },
  };
}

/** A trouble that several accounts share is told once, and names them unless it is everyone's. */
export function troubles(accounts: AccountView[]): Condition[] {
  const found = accounts.flatMap((account) => troubleOf(account) ?? []);
  return [...new Map(found.map((trouble) => [trouble.body, trouble])).values()].map((trouble) => {
    const affected = accounts.filter((account) => troubleOf(account)?.body === trouble.body);
    const isNamedInBody = affected.some(({ state }) => state === 'signed-out');
    if (isNamedInBody || affected.length === accounts.length) return trouble;
    const names = formatList(affected.map(({ account }) => account));
    return { ...trouble, title: t('state.ofAccounts', { state: trouble.title, accounts: names }) };
  });
}

export function quietCondition(quiet: Quiet | undefined): Condition[] {
  if (!quiet) return [];
  const { reason } = quiet;
  const title =
    quiet.until === undefined
      ? t(`quiet.${reason}`)
      : t(`quiet.${quiet.reason}.until`, { time: formatUpcoming(quiet.until) });
  const steps: Partial<Record<Quiet['reason'], Condition['next']>> = {
    paused: { label: t('quiet.resume'), run: () => run('resume', {}) },
    'no-banner-service': { label: t('doctorPage.open'), run: () => goTo({ page: 'doctor' }) },
  };
  return [
    { icon: reason === 'quiet-hours' ? Moon : BellOff, title, body: t('quiet.body'), next: steps[reason] },
  ];
}

export function ConditionButton({ condition: { next }, look }: { condition: Condition; look?: 'primary' }) {
  if (!next) return null;
  return (
    <Button look={look} onClick={next.run}>
      {next.label}
    </Button>
  );
}

export function ConditionStrip({ condition }: { condition: Condition }) {
  const { title, body, decline } = condition;
  return (
    <div class="strip">
      <condition.icon />
      <div class="strip-text">
        <strong>{title}</strong>
        <p class="hint">{body}</p>
        {decline && (
          <div class="buttons">
            <ConditionButton condition={condition} look="primary" />
            <Button onClick={decline.run}>{decline.label}</Button>
          </div>
        )}
      </div>
      {!decline && <ConditionButton condition={condition} />}
    </div>
  );
}
