/** The user at the laptop, who goes by what the popover and the screen show. */
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { drawRules } from '../plan.ts';

export function createUserActs(sim) {
  const { dice, laptop, screen, banners, server, checker, journal, timeline } = sim;
  const { decisions } = checker;
  const { account } = server;
  const commands = () => laptop.engine.commands;
  const tell = (what) => journal.note('user', what);

  /** Acts on one of the things that `choices` finds in the view, if there are any. */
  const withOne = (choices, act) => () => {
    const view = checker.look();
    const choice = dice.pick(choices(view));
    if (choice) act(choice, view);
  };
  const withBanner = (act) => withOne(() => [...banners.keys()], act);

  function readBanner(key, { rows, watchRows }) {
    tell(`acts on the banner ${key}`);
    const ids = checker.limits.standsFor.get(key) ?? [];
    const groups = new Set(ids.map((id) => checker.facts.byId.get(id)?.group));
    const row = [...rows, ...watchRows].find((candidate) => candidate.key === key);
    // Which of a shared banner's groups it still stands for, and so reads, cannot be told from outside.
    if (row && groups.size <= 1) decisions.read(row);
    else if (key !== 'summary') decisions.mayHaveRead(ids);
  }

  const newestUndo = () => laptop.engine.view().undos.findLast((undo) => undo.account === account).id;

  return {
    'marks a row read': [
      3,
      withOne(
        ({ rows, watchRows }) => [...rows, ...watchRows].filter(({ unread }) => unread),
        (row) => {
          tell(`reads ${row.key} through ${row.newestId}`);
          decisions.read(row);
          commands().markRead({ account, key: row.key });
        },
      ),
    ],
    'marks all read': [
      1.5,
      () => {
        decisions.readAll(checker.look());
        commands().markAllRead({ account });
      },
    ],
    'toggles the popover': [2, () => laptop.setPopover(!laptop.isPopoverOpen)],
    'looks at the top rows': [
      1.5,
      () => {
        laptop.setPopover(true);
        const rows = checker.look().rows.slice(0, dice.between(1, 6));
        tell(`sees ${rows.map(({ newestId }) => newestId).join(' ')}`);
        for (const row of rows) decisions.read(row);
        commands().rowsShown({ rows });
        if (dice.chance(0.7)) laptop.setPopover(false);
      },
    ],
    'scrolls down': [
      0.5,
      () => {
        laptop.setPopover(true);
        commands()
          .loadOlder({})
          .catch((error) => tell(`is told: ${error.message}`));
      },
    ],
    'dismisses a row': [
      2,
      withOne(
        ({ rows }) => rows.slice(0, 8),
        (row) => {
          tell(`dismisses ${row.key} through ${row.newestId}`);
          commands().dismiss({ account, key: row.key });
          decisions.dismiss(row, newestUndo());
        },
      ),
    ],
    'takes something back': [
      1,
      withOne(
        ({ undos }) => undos,
        ({ id }) => {
          commands().undo({ account, id });
          decisions.undo(id);
        },
      ),
    ],
    'answers a request': [
      2,
      withOne(
        ({ requests }) => requests,
        ({ kind, sender }) => {
          const answer = { account, personId: sender.id, accept: dice.chance(0.7) };
          tell(`answers ${kind} of ${sender.acct}: ${answer.accept}`);
          if (kind === 'follow') {
            commands().act({ account, action: answer.accept ? 'accept' : 'reject', targetId: sender.id });
            return decisions.answerFollowRequest(answer);
          }
          commands().answerRequests(answer);
          decisions.answerRequest(answer, answer.accept ? undefined : newestUndo());
        },
      ),
    ],
    'clicks a banner': [
      2,
      withBanner((key, view) => {
        readBanner(key, view);
        laptop.engine.bannerClicked(account, key);
        screen.close(sim, key);
      }),
    ],
    'presses Mark read': [
      1,
      withBanner((key, view) => {
        if (!banners.get(key).alert.actions.some(({ action }) => action === 'mark-read')) return;
        readBanner(key, view);
        laptop.engine.bannerAction(account, key, 'mark-read');
        screen.close(sim, key);
      }),
    ],
    'closes a banner': [1, withBanner((key) => screen.close(sim, key))],
    pauses: [
      1,
      () => {
        const durationMs = dice.spread(5 * SECOND_MS, 5 * MINUTE_MS);
        commands().pause({ until: dice.chance(0.3) ? 'resumed' : timeline.wall + durationMs });
        tell(`until ${laptop.settings.pausedUntil}`);
      },
    ],
    resumes: [1, () => commands().resume({})],
    retries: [
      0.5,
      () => {
        checker.signIn.retried();
        commands().retry({ account });
      },
    ],
    'changes the rules': [
      5,
      () => {
        // A follow may have changed under the rules that now end.
        checker.conditionsChanged();
        sim.rules = { ...sim.rules, ...drawRules(dice, dice.chance(0.3), sim.has('people')) };
        tell(JSON.stringify(sim.rules));
        checker.conditionsChanged();
        commands().setRules({ account, rules: sim.rules });
      },
      'rules',
    ],
    'favourites or unfavourites': [
      8,
      withOne(
        ({ rows }) => rows.filter(({ type }) => type === 'mention').slice(0, 2),
        ({ post: { id: postId, favourited } }) => {
          tell(`favourite ${!favourited} for ${postId}`);
          if (dice.chance(0.3))
            sim.failingPaths.add(`/api/v1/statuses/${postId}/${favourited ? 'un' : ''}favourite`);
          decisions.toggleFavourite(postId, !favourited);
          commands().act({ account, action: favourited ? 'unfavourite' : 'favourite', targetId: postId });
        },
      ),
      'outbox',
    ],
    blocks: [
      2,
      withOne(
        ({ rows }) =>
          rows.flatMap(({ people }) => people).filter(({ acct }) => !['bo', 'ada'].includes(acct)),
        ({ id: personId, acct }) => {
          tell(`blocks ${acct}`);
          decisions.block(personId);
          commands().act({ account, action: 'block', targetId: personId, acct });
        },
      ),
      'outbox',
    ],
  };
}
