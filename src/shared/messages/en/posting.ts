export const posting = {
  'posting.sent': '{isReply, select, true {Reply sent.} other {Posted.}}',
  'posting.scheduled': 'Scheduled for {at, date, medium} at {at, time, short}.',
  'posting.sentAtOnce': 'The server posted it at once instead of scheduling it.',
  'posting.sentBeforeDiscard':
    'It had already reached the server when you discarded it. {scheduled, select, true {You can cancel it under Scheduled.} other {You can delete it in the browser.}}',
  'posting.sentBeforeEdit':
    'The earlier version had already been {scheduled, select, true {scheduled} other {posted}}. This one has not been sent.',
  'posting.unsure': 'This may have been posted. Look at your profile before you send it again.',
  'posting.keptFailing': 'The server kept failing, and this is not among your posts. Try again later.',
  'posting.parentGone': 'The post that you are replying to is no longer available.',
  'posting.deletedSince': 'This seems to have reached the server, and has since been deleted.',
  'posting.parentUnknown':
    'Not sent, because the post that you are replying to could not be loaded. Check the mentions and the visibility.',
  'posting.notSaved': 'Waiting, because the draft could not be saved to disk.',
  'posting.empty': 'Write something first.',
  'posting.tooManyDrafts': 'There are {limit, number} drafts already. Send or discard one first.',
  'posting.tooLong':
    'This is too long. It has {count, number} characters, and the server allows {limit, number}.',
  'posting.mayBeTooLong':
    'Some servers count each letter of a conjunct. That makes {count, number} characters here, and the limit is {limit, number}.',
  'posting.refusedForConjuncts':
    'The server refused. It may count this as {count, number} characters, and it allows {limit, number}.',
  'posting.localOnly': 'This server only',
  'posting.localOnly.detail': 'Anyone on your server',
  'posting.localOnly.note': 'This reply stays on your server, like the post that it answers.',
  'posting.localOnly.notSchedulable':
    'Not scheduled, because this server sends scheduled posts to other servers even when they are local-only. Send it without a time.',
  'posting.localOnly.followers':
    'Not sent, because a reply to your followers would leave this server. Choose another visibility.',
  'posting.localOnly.outsider':
    'Not sent, because a private mention of someone elsewhere would leave this server. Remove that mention.',
  'posting.schedule.tooLateToMove':
    'It is too late to move this post: the server may publish it at {at, time, short} whatever time it is given. You can still copy its text, cancel it and schedule it anew.',
  'posting.schedule.movedLate':
    'The move took so long that the server may still publish it at the old time, {at, time, short}. To be sure that it does not, cancel it.',
  'posting.schedule.unchanged':
    'The server did not answer, and the post is still scheduled as before. Try again.',
  'posting.schedule.unconfirmed':
    'The server stopped answering, so the change may or may not have been made. Open Scheduled again to see.',
  'posting.schedule.cancelledOrPublished':
    'It is no longer scheduled, but it was due and may have been published. Look at your profile.',
  'posting.schedule.notATime': 'That is not a valid date and time.',
  'posting.schedule.past': 'That time has passed. Choose a later one.',
  'posting.schedule.tooSoon': 'Choose a time more than five minutes from now.',
  'posting.schedule.missed':
    'Not sent, because its time came too close before the server could be reached. Choose a new time.',
  'posting.schedule.unsupported': 'This server cannot schedule posts.',
  'posting.schedule.gone': 'That post has already been published or cancelled.',
  'posting.schedule.dailyLimit':
    'The server allows {limit, number} scheduled posts for one day (in UTC), and that day is full. Choose another day.',
  'posting.schedule.totalLimit':
    'The server allows {limit, number} scheduled posts in all, and you have that many. Cancel one first.',
};
