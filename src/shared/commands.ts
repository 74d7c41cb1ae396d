/** Everything that the popover can ask for: each command's arguments and its reply. */
import * as v from 'valibot';
import type { AboutView, LicenceView } from './about.ts';
import { chosenActionSchema, UNDOING_ACTIONS } from './actions.ts';
import { accountRulesSchema, appSettingsSchema, SOUNDS } from './settings.ts';
import type { DoctorCheck, DraftView, PersonView, PostView, RowView, SilencedView } from './view.ts';
import {
  POLICY_CHOICES,
  type Policy,
  type ScheduledPost,
  type ServerRule,
  type Severance,
  VISIBILITIES,
} from './vocabulary.ts';

const LATEST_DATE = 8.64e15;

const name = v.pipe(v.string(), v.nonEmpty(), v.maxLength(2000));
const prose = v.pipe(v.string(), v.maxLength(200_000));
const time = v.pipe(v.number(), v.safeInteger());
const nothing = v.object({});
const account = { account: name };
const row = { account: name, key: name };
const draft = { account: name, inReplyToId: v.optional(name) };
const next = { next: v.optional(name) };
/** Left out, it means every account. */
const someAccounts = v.object({ account: v.optional(name) });

export const engineCommands = {
  markAllRead: someAccounts,
  markRead: v.object(row),
  /** The rows that have really been on screen. Ignored unless `markReadOnOpen` is set. */
  rowsShown: v.object({ rows: v.pipe(v.array(v.object({ ...row, newestId: name })), v.maxLength(2000)) }),
  /** Also changes or removes the reminder of a row that is kept already. */
  keep: v.object({ ...row, remindAt: v.optional(v.pipe(time, v.minValue(0), v.maxValue(LATEST_DATE))) }),
  stopKeeping: v.object(row),
  /** `otherKeys` are dismissed with it, and undone with it. */
  dismiss: v.object({ ...row, otherKeys: v.optional(v.pipe(v.array(name), v.maxLength(1000))) }),
  undo: v.object({ ...account, id: name }),
  /** `held` is how many held notifications the user was told it deletes. It fails if there are more by now. */
  clearAll: v.object({ ...account, held: v.optional(v.number()) }),
  loadOlder: someAccounts,
  listPeople: v.object({ ...row, ...next }),
  loadPost: v.object({ ...account, postId: name }),
  act: v.object({ ...account, ...chosenActionSchema.entries }),
  /** Gives up the actions that wait for the user to allow more. */
  discardUnpermitted: v.object(account),
  loadServerRules: v.object(account),
  /** Replies with nothing where the server cannot tell. */
  previewDomainBlock: v.object({ ...account, domain: name }),
  /** Whom the user has muted or blocked, by the action that undoes it. */
  listSilenced: v.object({ ...account, undo: v.picklist(UNDOING_ACTIONS), ...next }),
  /** Notification requests. Without `personId`, all that are listed. Dismissing can be undone. */
  answerRequests: v.object({ ...account, personId: v.optional(name), accept: v.boolean() }),
  listHeld: v.object({ ...account, personId: name }),
  dismissAnnouncement: v.object({ ...account, id: name }),
  dismissNotice: v.object({ id: name }),
  /** Without `remedy`, the offer is declined. */
  answerFloodOffer: v.object({
    ...account,
    remedy: v.optional(v.picklist(['mute-thread', 'hold-strangers'])),
  }),
  /** Puts the server's policy back before its day is over. */
  endHoldingStrangers: v.object(account),
  loadPolicy: v.object(account),
  setPolicy: v.object({ ...account, key: name, choice: v.picklist(POLICY_CHOICES) }),
  loadLists: v.object(account),
  setSettings: v.object({ settings: appSettingsSchema }),
  setRules: v.object({ ...account, rules: accountRulesSchema }),
  pause: v.object({ until: v.union([time, v.picklist(['tomorrow', 'resumed'])]) }),
  resume: nothing,
  /** Tries again now: the keychain, the connection, the outbox. */
  retry: someAccounts,

  /** Gives the stored draft, or a new one that is filled in from the post being answered. */
  openDraft: v.object(draft),
  editDraft: v.object({
    ...draft,
    text: prose,
    spoilerText: prose,
    visibility: v.picklist(VISIBILITIES),
    scheduledAt: v.optional(time),
  }),
  /** Returns once the draft is queued. It leaves `drafts` when it has been posted. */
  sendDraft: v.object(draft),
  discardDraft: v.object(draft),
  /** A banner's inline reply: prefills, appends the text and sends. */
  quickReply: v.object({ ...account, inReplyToId: name, text: prose }),
  listScheduled: v.object({ ...account, ...next }),
  reschedule: v.object({ ...account, id: name, scheduledAt: time }),
  cancelScheduled: v.object({ ...account, id: name }),
};

export const desktopCommands = {
  /** Progress and failure show in `Snapshot.signIn`. */
  signIn: v.object({ server: prose, method: v.picklist(['browser', 'code']) }),
  submitCode: v.object({ code: prose }),
  signInWithToken: v.object({ server: prose, token: prose }),
  /** Cancels a sign-in under way, or clears a finished one. */
  resetSignIn: nothing,
  signOut: v.object(account),
  openLink: v.object({ url: name }),
  copyText: v.object({ text: prose }),
  setAutostart: v.object({ on: v.boolean() }),
  testBanner: v.object({ soundName: v.optional(v.picklist(SOUNDS)) }),
  diagnose: nothing,
  describeCopy: nothing,
  readLicences: nothing,
  openChromiumNotices: nothing,
  openDataFolder: nothing,
  /** Progress and failure show in `Snapshot.updates`. */
  checkForUpdates: nothing,
  dismissRelease: v.object({ version: name }),
  /** The first frame of an opening has been drawn. */
  pageShown: nothing,
  hide: nothing,
  quit: nothing,
};

export interface Paged<Item> {
  items: Item[];
  next: string | undefined;
}

/** A command that is not listed replies with nothing. */
interface Replies {
  listPeople: Paged<PersonView>;
  loadPost: PostView;
  listHeld: RowView[];
  loadServerRules: ServerRule[];
  previewDomainBlock: Severance | undefined;
  /** `lacksScope` if this sign-in may not read the list. */
  listSilenced: Paged<SilencedView> & { lacksScope?: true };
  loadPolicy: Policy;
  setPolicy: Policy;
  loadLists: { id: string; title: string }[];
  openDraft: DraftView;
  listScheduled: Paged<ScheduledPost>;
  diagnose: { checks: DoctorCheck[]; report: string };
  describeCopy: AboutView;
  readLicences: LicenceView[];
}

type Schemas = typeof engineCommands & typeof desktopCommands;
export type CommandName = keyof Schemas;
export type EngineCommandName = keyof typeof engineCommands;
export type Arguments<Name extends CommandName> = v.InferOutput<Schemas[Name]>;
export type Reply<Name extends CommandName> = Name extends keyof Replies ? Replies[Name] : void;

/** A handler fails with a `UserError`, whose message is shown. */
export type Handlers<Names extends CommandName> = {
  [Name in Names]: (input: Arguments<Name>) => Reply<Name> | Promise<Reply<Name>>;
};
