/** The user, writing posts and replies. Each text is used once, so that the checker can count its copies. */
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { UserError } from '../../../src/shared/user-error.ts';

/** Runs commands in turn, as the popover would, until one is refused or the app ends. */
async function send({ laptop, journal }, steps) {
  const { engine } = laptop;
  try {
    for (const step of steps) if (laptop.engine === engine) await step(engine.commands);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    journal.note('user', `is told: ${error.message}`);
  }
}

/** It takes the place of whatever the box held. */
export function writePost(account, scheduledAt?: number) {
  const { handle, checker } = account;
  const written = checker.posting.begin();
  const draft = { account: handle, text: written.text, spoilerText: '', visibility: 'public', scheduledAt };
  void send(account, [
    (commands) => commands.openDraft({ account: handle }),
    (commands) => {
      checker.posting.replaceDraft(written);
      return commands.editDraft(draft);
    },
    (commands) => commands.sendDraft({ account: handle }),
    () => checker.posting.queued(written),
  ]);
  return written;
}

export function createWriterActs(account) {
  const { dice, handle, checker, timeline, server } = account;
  const { posting } = checker;
  const answered = new Set<string>();

  function reply() {
    const rows = checker.look().rows.filter(({ type, post }) => type === 'mention' && !answered.has(post.id));
    const parent = dice.pick(rows)?.post;
    if (!parent) return;
    answered.add(parent.id);
    const written = posting.begin(parent);
    void send(account, [
      (commands) => commands.quickReply({ account: handle, inReplyToId: parent.id, text: written.text }),
      () => posting.queued(written),
    ]);
  }

  function schedule() {
    if (server.world.has('scheduled')) writePost(account, timeline.wall + dice.between(6, 30) * MINUTE_MS);
  }

  function discard() {
    posting.replaceDraft(undefined);
    void send(account, [(commands) => commands.discardDraft({ account: handle })]);
  }

  return {
    replies: [6, reply, 'posting'],
    posts: [4, () => void writePost(account), 'posting'],
    'schedules a post': [2, schedule, 'posting'],
    'discards the draft': [0.5, discard, 'posting'],
  };
}
