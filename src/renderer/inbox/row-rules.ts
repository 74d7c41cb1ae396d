/** The menu in which a row sets the rules for banners like its own. */
import { Bell, BellOff } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { typeRules } from '../../shared/notification-types.ts';
import { keysOf, ownDomainsOf, ruleAmong } from '../../shared/people-keys.ts';
import { type AccountRules, rulesFor } from '../../shared/settings.ts';
import type { RowView } from '../../shared/view.ts';
import { withPersonRule } from '../settings/people-rules.ts';
import { run } from '../state/commands.ts';
import { type MenuItem, openMenu } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { showToast } from '../state/toast.ts';
import type { RowAction } from '../ui/row-frame.tsx';

/** Applied to the rules as they are at the click, which may not be those of when the menu opened. */
type Change = (rules: AccountRules) => Partial<AccountRules>;
type Item = Omit<MenuItem, 'run'> & { change: Change };

const currentRules = (account: string) => rulesFor(currentSnapshot().settings, account);

const senderOf = ({ type, count, people }: RowView) =>
  typeRules(type).account === 'sender' && (count === 1 || type === 'watch') ? people[0] : undefined;

const postOfReactions = ({ type, post }: RowView) =>
  typeRules(type).groupedBy === 'post' ? post : undefined;

/** `on` says that choosing it silences something. */
const silencer = (on: boolean, label: string, change: Change): Item => ({
  icon: on ? BellOff : Bell,
  label,
  change,
});

function senderItems(row: RowView, rules: AccountRules): Item[][] {
  const acct = senderOf(row)?.acct;
  const origin = currentSnapshot().accounts.find(({ account }) => account === row.account)?.origin;
  if (acct === undefined || origin === undefined) return [];
  const { handles, domains } = keysOf(acct, ownDomainsOf(row.account, origin));
  const choices = (['always', undefined, 'list'] as const).map((rule): Item => ({
    label: t(`rowRules.person.${rule ?? 'usual'}`, { acct }),
    detail: rule && t(`rowRules.person.${rule}.detail`),
    checked: rule === ruleAmong(rules.people, handles),
    change: ({ people }) => ({ people: withPersonRule(people, handles, rule) }),
  }));
  const listsDomain = ruleAmong(rules.people, domains) !== 'list';
  const domain = silencer(
    listsDomain,
    t('rowRules.domain', { on: String(listsDomain), domain: domains[0] ?? '' }),
    ({ people }) => ({
      people: withPersonRule(people, domains, listsDomain ? 'list' : undefined),
    }),
  );
  const kinds = (row.senderKinds ?? []).map((kind) => {
    const on = rules[kind] !== 'list';
    return silencer(on, t(`rowRules.${kind}`, { on: String(on) }), () => ({
      [kind]: on ? 'list' : 'banner',
    }));
  });
  return [choices, [domain, ...kinds]];
}

function postItems(row: RowView, rules: AccountRules): Item[] {
  const id = postOfReactions(row)?.id;
  if (id === undefined) return [];
  const on = !rules.silencedPosts.includes(id);
  return [
    silencer(on, t('rowRules.post', { on: String(on) }), ({ silencedPosts }) => ({
      silencedPosts: [...silencedPosts.filter((other) => other !== id), ...(on ? [id] : [])],
    })),
  ];
}

/** `off` is left to Settings, as it would take away the row from which to undo it. */
function privateMentionItems({ type, post }: RowView, rules: AccountRules): Item[] {
  if (type !== 'mention' || post?.visibility !== 'direct') return [];
  const current = rules.types.private_mention ?? rules.types.mention ?? typeRules(type).level;
  return (['sound', 'silent', 'list'] as const).map((level) => ({
    label: t(`rowRules.private.${level}`),
    checked: level === current,
    change: ({ types }) => ({ types: { ...types, private_mention: level } }),
  }));
}

function openRulesMenu(row: RowView): void {
  const { account } = row;
  const toMenuItem = ({ change, ...item }: Item): MenuItem => ({
    ...item,
    run() {
      const rules = currentRules(account);
      run('setRules', { account, rules: { ...rules, ...change(rules) } }, () =>
        showToast(t('rowRules.saved')),
      );
    },
  });
  const rules = currentRules(account);
  const sections = [postItems(row, rules), ...senderItems(row, rules), privateMentionItems(row, rules)];
  const anchor = document.querySelector(`[data-row="${CSS.escape(row.id)}"] .toolbar [aria-haspopup]`);
  if (anchor)
    openMenu({
      label: t('rowRules.title'),
      anchor,
      sections: sections.map((items) => items.map(toMenuItem)),
    });
}

export const rulesActions = (row: RowView): RowAction[] =>
  senderOf(row) || postOfReactions(row)
    ? [{ icon: Bell, label: t('rowRules.open'), place: 'menu', run: () => openRulesMenu(row) }]
    : [];
