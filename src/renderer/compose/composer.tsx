import { CalendarClock, EyeOff, House, Trash2, TriangleAlert, X } from 'lucide-preact';
import type { TargetedKeyboardEvent } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { countCharacters, countSplittingConjuncts, scheduleProblem } from '../../shared/compose.ts';
import { t } from '../../shared/messages/index.ts';
import type { AccountView, DraftView } from '../../shared/view.ts';
import { formatNumber, joinSentences } from '../format.ts';
import { send } from '../state/commands.ts';
import { askFirst } from '../state/overlay.ts';
import { speak } from '../state/speech.ts';
import { useLoaded } from '../state/use-loaded.ts';
import { Button, IconButton, MenuButton } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Problem, Progress } from '../ui/states.tsx';
import { useDescription } from '../ui/use-description.ts';
import { inAnHour, presetMenu } from './send-times.ts';
import { TimeField } from './time-field.tsx';
import { useDraft } from './use-draft.ts';
import { nameAudience, VisibilityChoice } from './visibility.tsx';

interface ComposerProps {
  account: AccountView;
  inReplyToId: string | undefined;
  /** The post was sent or discarded, or Escape was pressed. */
  onClose: () => void;
}

function Editor({ account, opened, onClose }: Omit<ComposerProps, 'inReplyToId'> & { opened: DraftView }) {
  const draft = useDraft(opened, onClose);
  const { text, spoilerText, visibility, scheduledAt } = draft.fields;
  const textArea = useRef<HTMLTextAreaElement>(null);
  const warningField = useRef<HTMLInputElement>(null);
  const [hasWarning, setHasWarning] = useState(spoilerText !== '');
  const [typesTime, setTypesTime] = useState(false);
  const [isTimeComplete, setTimeComplete] = useState(true);

  useLayoutEffect(() => {
    const wantsWarning = hasWarning && spoilerText === '';
    (wantsWarning ? warningField : textArea).current?.focus({ preventScroll: true });
  }, [hasWarning]);
  useLayoutEffect(() => {
    textArea.current?.setSelectionRange(text.length, text.length);
    textArea.current?.form?.scrollIntoView({ block: 'nearest' });
  }, []);

  const isLocked = draft.state === 'sending' || draft.state === 'checking';
  const limit = account.limits.maxCharacters;
  const left = limit - countCharacters(text, spoilerText, account.limits);
  const splitCount = countSplittingConjuncts(text, spoilerText, account.limits);
  // Only a warning: which rules a server counts by depends on its Ruby, which it does not tell.
  const mayBeTooLong = left >= 0 && splitCount > limit;
  const room = t(left < 0 ? 'composer.over' : 'composer.left', { count: Math.abs(left) });
  const audience = nameAudience({ visibility, localOnly: draft.localOnly });
  const localNote = draft.localOnly ? t('posting.localOnly.note') : '';
  const lengthNote = mayBeTooLong ? t('posting.mayBeTooLong', { count: splitCount, limit }) : '';
  const description = useDescription(textArea, () => joinSentences([audience, room, localNote, lengthNote]));
  // Said as the limit is passed, and not at each letter.
  useEffect(() => speak(left < 0 ? room : lengthNote), [left < 0, mayBeTooLong]);
  const timeProblem =
    scheduledAt === undefined ? undefined : scheduleProblem(isTimeComplete ? scheduledAt : NaN, Date.now());
  const canSend = !isLocked && left >= 0 && text.trim() !== '' && !timeProblem;
  const edit = isLocked ? () => {} : draft.edit;

  function submit() {
    if (canSend) draft.submit();
    else if (left < 0) speak(room);
  }

  function schedule(at: number | undefined) {
    setTimeComplete(!Number.isNaN(at));
    if (!Number.isNaN(at)) edit({ scheduledAt: at });
    if (at !== undefined) return;
    setTypesTime(false);
    textArea.current?.focus();
  }

  function typeTime() {
    schedule(scheduledAt ?? inAnHour(Date.now()));
    setTypesTime(true);
  }

  function toggleWarning() {
    if (spoilerText !== '') edit({ spoilerText: '' });
    setHasWarning(!hasWarning);
  }

  function discard() {
    if (!draft.isStored) return onClose();
    askFirst({
      title: t('composer.discardTitle'),
      body: t('composer.discardBody'),
      confirmLabel: t('composer.discard'),
      onConfirm: draft.discard,
    });
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    if (event.isComposing) return;
    if (event.key === 'Escape') onClose();
    else if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) submit();
    // Enter in a one-line field would submit the form, and a post cannot be taken back.
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement) textArea.current?.focus();
    else return;
    event.preventDefault();
  }

  const isReply = opened.inReplyToId !== undefined;
  const action = scheduledAt === undefined ? (isReply ? 'reply' : 'post') : 'schedule';
  return (
    <Form class="composer" onSubmit={submit} onKeyDown={onKeyDown}>
      <div class="composer-box">
        {hasWarning && (
          <input
            ref={warningField}
            type="text"
            dir="auto"
            aria-label={t('composer.warning')}
            placeholder={t('composer.warning')}
            value={spoilerText}
            readOnly={isLocked}
            onInput={(event) => edit({ spoilerText: event.currentTarget.value })}
          />
        )}
        <textarea
          ref={textArea}
          dir="auto"
          aria-label={t(isReply ? 'composer.replyText' : 'composer.postText')}
          {...description}
          aria-invalid={left < 0}
          placeholder={t(isReply ? 'composer.replyText' : 'composer.postPrompt')}
          value={text}
          readOnly={isLocked}
          onInput={(event) => edit({ text: event.currentTarget.value })}
        />
        <div class="composer-line">
          <VisibilityChoice
            visibility={visibility}
            localOnly={draft.localOnly}
            onChange={(chosen) => edit({ visibility: chosen })}
          />
          <span class="counter" role="img" data-over={left < 0 || undefined} aria-label={room}>
            {formatNumber(left)}
          </span>
        </div>
      </div>
      {localNote && (
        <p class="hint composer-note">
          <House />
          {localNote}
        </p>
      )}
      {lengthNote && (
        <p class="hint composer-note">
          <TriangleAlert />
          {lengthNote}
        </p>
      )}
      {scheduledAt !== undefined && (
        <TimeField at={scheduledAt} onChange={schedule} takesFocus={typesTime} readOnly={isLocked}>
          <IconButton
            icon={X}
            label={t('later.clear')}
            disabled={isLocked}
            onClick={() => schedule(undefined)}
          />
        </TimeField>
      )}
      <Problem message={draft.state === 'editing' ? (timeProblem ?? draft.problem) : undefined} />
      <p class="hint composer-status" role="status">
        {draft.state === 'waiting' && t('composer.waiting', { cause: draft.problem ?? '' })}
        {draft.state === 'checking' && t('composer.checking')}
      </p>
      <div class="composer-line">
        <IconButton
          icon={EyeOff}
          label={t('composer.toggleWarning')}
          pressed={hasWarning}
          disabled={isLocked}
          onClick={toggleWarning}
        />
        {account.can.schedule && (
          <MenuButton
            label={t('later.title')}
            sections={() => [presetMenu(schedule), [{ label: t('later.custom'), run: typeTime }]]}
          >
            <CalendarClock />
          </MenuButton>
        )}
        <IconButton icon={Trash2} label={t('composer.discard')} onClick={discard} />
        <Button look="primary" disabled={!canSend}>
          {t(
            isLocked
              ? 'composer.sending'
              : draft.state === 'waiting'
                ? 'popover.tryAgain'
                : `composer.${action}`,
          )}
        </Button>
      </div>
    </Form>
  );
}

export function Composer({ account, inReplyToId, onClose }: ComposerProps) {
  const opened = useLoaded(() => send('openDraft', { account: account.account, inReplyToId }));
  if (!opened.value) return <Progress of={opened} />;
  return <Editor account={account} opened={opened.value} onClose={onClose} />;
}
