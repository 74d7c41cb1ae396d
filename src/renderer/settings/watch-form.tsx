import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { TIMELINES, type Watch } from '../../shared/settings.ts';
import { send } from '../state/commands.ts';
import { speak } from '../state/speech.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Button } from '../ui/button.tsx';
import { Form, TextField } from '../ui/form.tsx';
import { Problem, Progress } from '../ui/states.tsx';
import { Choice, Group, Switch } from './controls.tsx';
import { WATCH_KINDS, type WatchEntry, toWatch } from './watch-entry.ts';

interface ListChoiceProps {
  account: string;
  list: WatchEntry['list'];
  onChoose: (list: WatchEntry['list']) => void;
}

function ListChoice({ account, list, onChoose }: ListChoiceProps) {
  const lists = useLoaded(async () => {
    const outcome = await send('loadLists', { account });
    if (outcome.ok) onChoose(outcome.value[0]);
    return outcome;
  });
  const find = (wanted: string) => lists.value?.find(({ id }) => id === wanted);
  if (!lists.value) return <Progress of={lists} />;
  if (!list) return <p class="hint inset">{t('watches.noLists')}</p>;
  return (
    <Choice
      label={t('watches.list')}
      value={list.id}
      options={lists.value.map(({ id }) => id)}
      labelOf={(id) => find(id)?.title ?? id}
      onChange={(id) => onChoose(find(id))}
    />
  );
}

interface WatchFormProps {
  account: string;
  existing: Watch[];
  onAdd: (watch: Watch) => Promise<boolean>;
}

export function WatchForm({ account, existing, onAdd }: WatchFormProps) {
  const [entry, setEntry] = useState<WatchEntry>({
    kind: 'hashtag',
    words: '',
    localOnly: false,
    timeline: 'home',
    list: undefined,
  });
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const { kind } = entry;

  function edit(changes: Partial<WatchEntry>) {
    setEntry((latest) => ({ ...latest, ...changes }));
    setProblem(undefined);
  }

  async function add() {
    const watch = toWatch(entry, existing);
    if (typeof watch === 'string') return setProblem(watch);
    if (!(await onAdd(watch))) return;
    edit({ words: '' });
    speak(t('popover.saved'));
  }

  return (
    <Form onSubmit={() => void add()}>
      <Group title={t('watches.new')}>
        <Choice
          label={t('watches.kind')}
          value={kind}
          options={WATCH_KINDS}
          labelOf={(option) => t(`watches.kind.${option}`)}
          onChange={(chosen) => edit({ kind: chosen })}
        />
        {(kind === 'hashtag' || kind === 'keywords') && (
          <TextField
            label={t(`watches.${kind}`)}
            placeholder={t(`watches.${kind}.example`)}
            value={entry.words}
            onInput={(words) => edit({ words })}
          />
        )}
        {kind === 'hashtag' && (
          <Switch
            label={t('watches.localOnly')}
            on={entry.localOnly}
            onChange={(localOnly) => edit({ localOnly })}
          />
        )}
        {kind === 'keywords' && (
          <Choice
            label={t('watches.timeline')}
            value={entry.timeline}
            options={TIMELINES}
            labelOf={(timeline) => t(`watches.timeline.${timeline}`)}
            onChange={(timeline) => edit({ timeline })}
          />
        )}
        {kind === 'list' && (
          <ListChoice account={account} list={entry.list} onChoose={(list) => edit({ list })} />
        )}
      </Group>
      <Problem message={problem} />
      <div class="buttons end">
        <Button look="primary">{t('watches.add')}</Button>
      </div>
    </Form>
  );
}
