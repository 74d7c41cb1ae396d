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
