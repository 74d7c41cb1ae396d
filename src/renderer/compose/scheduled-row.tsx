import { CalendarClock, ChevronDown, Clock, Copy, EyeOff, Reply, Trash2 } from 'lucide-preact';
import { useId, useState } from 'preact/hooks';
import { scheduleProblem } from '../../shared/compose.ts';
import { t } from '../../shared/messages/index.ts';
import type { ScheduledPost } from '../../shared/vocabulary.ts';
import { formatMoment } from '../format.ts';
import { Excerpt } from '../post/excerpt.tsx';
import { copyText, run, send } from '../state/commands.ts';
import { askFirst } from '../state/overlay.ts';
import { Button, MenuButton } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { focusOwnRow } from '../ui/row-focus.ts';
import { type RowAction, RowFrame, RowToolbar } from '../ui/row-frame.tsx';
import { Problem } from '../ui/states.tsx';
import { presetMenu } from './send-times.ts';
import { TimeField } from './time-field.tsx';
import { VisibilityLabel } from './visibility.tsx';

interface ScheduledRowProps {
  account: string;
  post: ScheduledPost;
  onMoved: (scheduledAt: number) => void;
  onCancelled: () => void;
}

function Reschedule({ account, post, onMoved, onClose }: ScheduledRowProps & { onClose: () => void }) {
  const [at, setAt] = useState(post.scheduledAt);
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
  const [busy, setBusy] = useState(false);
  const timeProblem = scheduleProblem(at, Date.now());

  function choose(chosen: number) {
    setAt(chosen);
    setRefusal(undefined);
  }

  async function save() {
    setBusy(true);
    const outcome = await send('reschedule', { account, id: post.id, scheduledAt: at });
    setBusy(false);
    if (!outcome.ok) return setRefusal(outcome.message);
    onClose();
    onMoved(at);
  }

  return (
    <Form
      class="composer"
      onSubmit={() => void save()}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        onClose();
      }}
    >
      <TimeField at={at} onChange={choose} takesFocus>
        <MenuButton label={t('later.presets')} sections={() => [presetMenu(choose)]}>
          <ChevronDown />
        </MenuButton>
      </TimeField>
      <Problem message={timeProblem ?? refusal} />
      <div class="buttons end">
        <Button onClick={onClose}>{t('popover.cancel')}</Button>
        <Button look="primary" disabled={busy || timeProblem !== undefined}>
          {t('popover.save')}
        </Button>
      </div>
    </Form>
  );
}

export function ScheduledRow(props: ScheduledRowProps) {
  const { account, post, onCancelled } = props;
  const id = useId();
  const [isMoving, setMoving] = useState(false);
  const cancel = () =>
    askFirst({
      title: t('scheduled.cancelTitle'),
      body: t('scheduled.cancelBody'),
      confirmLabel: t('scheduled.cancel'),
      onConfirm: () => run('cancelScheduled', { account, id: post.id }, onCancelled),
    });
  const actions: RowAction[] = [
    {
      icon: CalendarClock,
      key: 'Enter',
      label: t('scheduled.move'),
      place: 'toolbar',
      run: () => setMoving(true),
    },
    { icon: Trash2, key: 'd', label: t('scheduled.cancel'), place: 'toolbar', run: cancel },
    { icon: Copy, key: 'c', label: t('scheduled.copy'), place: 'menu', run: () => copyText(post.text) },
  ];
  const stopMoving = () => {
    focusOwnRow();
    setMoving(false);
  };
  return (
    <RowFrame id={post.id} labelledBy={id} actions={actions}>
      <span class="row-type">{post.inReplyToId === undefined ? <Clock /> : <Reply />}</span>
      <div class="row-top with-fixed-toolbar">
        <time class="name" id={id} dateTime={new Date(post.scheduledAt).toISOString()}>
          {formatMoment(post.scheduledAt)}
        </time>
        <RowToolbar actions={actions} />
      </div>
      <div class="row-body">
        <Excerpt nodes={[post.text]} />
        <p class="hint facts">
          {post.visibility && <VisibilityLabel visibility={post.visibility} localOnly={post.localOnly} />}
          {post.spoilerText && (
            <span class="labelled-icon">
              <EyeOff role="img" aria-label={t('composer.warning')} />
              <bdi translate={false}>{post.spoilerText}</bdi>
            </span>
          )}
        </p>
        {isMoving && <Reschedule {...props} onClose={stopMoving} />}
      </div>
    </RowFrame>
  );
}
