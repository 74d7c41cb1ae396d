import { useState } from 'preact/hooks';
import { t } from '../../shared/messages/index.ts';
import { run } from '../state/commands.ts';
import { type ActionDialogProps, Dialog, Option, withOrWithout } from './dialog.tsx';

export function VoteDialog({ account, offered, post }: ActionDialogProps) {
  const [choices, setChoices] = useState<number[]>([]);
  const { options = [], multiple } = post?.poll ?? {};
  const vote = () => run('act', { account, ...offered, choices });
  return (
    <Dialog
      title={t('vote.title')}
      body={t(multiple ? 'vote.several' : 'vote.one')}
      answers={[{ label: t('vote.title'), look: 'primary', run: vote }]}
      incomplete={choices.length === 0}
    >
      <div role={multiple ? 'group' : 'radiogroup'} aria-label={t('vote.title')}>
        {options.map(({ title }, index) => (
          <Option
            group={multiple ? undefined : 'vote'}
            checked={choices.includes(index)}
            onChange={(checked) => setChoices(multiple ? withOrWithout(choices, index, checked) : [index])}
          >
            <bdi translate={false}>{title}</bdi>
          </Option>
        ))}
      </div>
    </Dialog>
  );
}
