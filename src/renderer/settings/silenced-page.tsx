import { Globe, UserRound } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { actionRules, type UndoingAction } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import type { AccountView, SilencedView } from '../../shared/view.ts';
import { allowMore } from '../decide/permission-strips.tsx';
import { run, send } from '../state/commands.ts';
import { usePaged } from '../state/use-loaded.ts';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Avatar, Handle, Name } from '../ui/person.tsx';
import { Progress } from '../ui/states.tsx';
import { Group, Setting } from './controls.tsx';

interface ListProps {
  view: AccountView;
  undo: UndoingAction;
  /** This sign-in may not read the list. */
  onLacksScope: () => void;
}

function SilencedList({ view: { account, unsentSilencing }, undo, onLacksScope }: ListProps) {
  const { topic, target } = actionRules(undo);
  const isDomain = target === 'domain';
  // What was unsent when the page opened stays listed once it has been sent.
  const [unsent] = useState(() =>
    unsentSilencing.filter(({ action }) => actionRules(action).topic === topic),
  );
  const [undoneIds, setUndoneIds] = useState(
    unsent.flatMap((one) => (one.action === undo ? one.targetId : [])),
  );
  const [isAllowed, setAllowed] = useState(true);
  const listed = usePaged(async (next) => {
    const outcome = await send('listSilenced', { account, undo, next });
    if (outcome.ok && outcome.value.lacksScope) {
      setAllowed(false);
      onLacksScope();
    }
    return outcome;
  });
  const waiting = unsent.map(({ targetId: id, acct: name = id }): SilencedView => ({
    id,
    name,
    person: undefined,
  }));
  const all = [...new Map([...waiting, ...(listed.value?.items ?? [])].map((one) => [one.id, one])).values()];
  if (!isAllowed && all.length === 0) return null;

  return (
    <Group title={t(`silenced.${undo}`)}>
      {all.map(({ id, name, person }) => {
        const isUndone = undoneIds.includes(id);
        const act = () =>
          run('act', { account, action: undo, targetId: id, acct: name }, () =>
            setUndoneIds((ids) => [...ids, id]),
          );
        return (
          <Setting
            key={id}
            lead={person ? <Avatar person={person} /> : isDomain ? <Globe /> : <UserRound />}
            label={
              person ? <Name person={person} /> : <bdi translate={false}>{isDomain ? name : `@${name}`}</bdi>
            }
            hint={person && <Handle person={person} />}
          >
            <Button disabled={isUndone} onClick={act}>
              {t(isUndone ? `silenced.${undo}.done` : `action.${undo}`)}
              <span class="visually-hidden" translate={false}>
                {' '}
                {name}
              </span>
            </Button>
          </Setting>
        );
      })}
      {listed.value && all.length === 0 && <Setting label={<span class="hint">{t('silenced.none')}</span>} />}
      <Progress of={listed} hasMore={listed.value?.next !== undefined} />
    </Group>
  );
}

export function SilencedPage({ account: view }: { account: AccountView }) {
  const [lacksScope, setLacksScope] = useState(false);
  const lists: UndoingAction[] = [
    'unmute',
    'unblock',
    ...(view.can.blockDomain ? (['unblock-domain'] as const) : []),
  ];
  return (
    <Page title={t('silenced.title')} account={view.account}>
      {lacksScope && (
        <>
          <p class="intro">{t('silenced.lacksScope')}</p>
          <div class="buttons">
            <Button look="primary" onClick={() => allowMore(view.account)}>
              {t('permission.allow')}
            </Button>
          </div>
        </>
      )}
      {lists.map((undo) => (
        <SilencedList key={undo} view={view} undo={undo} onLacksScope={() => setLacksScope(true)} />
      ))}
    </Page>
  );
}
