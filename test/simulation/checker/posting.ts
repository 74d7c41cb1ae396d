/** A post that the user has sent appears once, or comes back as a draft with the reason. */
import { VISIBILITIES } from '../../../demo/model/types.ts';
import { DRAFT_TEXT } from './words.ts';

interface Written {
  text: string;
  /** As the popover showed it. Absent for a new post. */
  parent?: { id: string; visibility: string };
  /** In uptime. Absent until the app has taken it, and once a crash may have lost it. */
  queuedAt?: number;
  /** The user has written over it or discarded it, so it need not go out. */
  isReplaced?: boolean;
  /** It was written over another, and stays a draft if that one went out. */
  isReplacement?: boolean;
  /** Those that the network made by doubling one request. */
  spareCopies: number;
}

export class Posting {
  readonly written: Written[] = [];
  private inBox: Written | undefined;

  constructor(private readonly sim) {}

  begin(parent?): Written {
    const written = { text: `${DRAFT_TEXT}${this.written.length}.`, parent, spareCopies: 0 };
    this.written.push(written);
    this.sim.journal.note('user', `writes ${written.text}`);
    return written;
  }

  replaceDraft(next: Written | undefined) {
    for (const written of this.written) if (!written.parent && written !== next) written.isReplaced = true;
    if (next) Object.assign(next, { isReplaced: false, isReplacement: this.inBox !== undefined });
    this.inBox = next ?? this.inBox;
  }

  queued(written: Written) {
    written.queuedAt = this.sim.timeline.uptime;
  }

  forgetSince(uptime: number) {
    for (const written of this.written) if (written.queuedAt >= uptime) written.queuedAt = undefined;
  }

  copiesOf({ text }: Written) {
    const { user } = this.sim.server;
    return [...user.posts, ...user.scheduled].filter((post) => post.text.includes(text));
  }

  serving(body: string, serve) {
    const { journal } = this.sim;
    const written = this.written.find(({ text }) => body.includes(text));
    const before = this.copiesOf(written).length;
    const answer = serve();
    const copies = this.copiesOf(written);
    written.spareCopies += Math.max(0, copies.length - before - 1);
    if (copies.length - written.spareCopies > 1)
      journal.violate('posted twice', `${written.text} is there again`);
    if (copies.length > before && answer.fate !== 'deliver') journal.reach('the reply to a post was lost');
    const width = (post) => -VISIBILITIES.indexOf(post.visibility);
    if (written.parent && copies.some((copy) => width(copy) > width(written.parent)))
      journal.violate('post exposed', `${written.text} is more visible than what it answers`);
    return answer;
  }

  *shortcomings(drafts) {
    for (const { text, state } of drafts)
      if (state !== 'editing') yield ['post lost', `"${text}" is still ${state}`];
    for (const written of this.written) {
      if (written.queuedAt === undefined || written.isReplaced) continue;
      const draft = drafts.find(({ text }) => text.includes(written.text));
      if (this.copiesOf(written).length > 0) {
        this.sim.journal.reach('a post went out once');
        if (draft && !draft.problem) yield ['posted twice', `${written.text} went out, and is offered again`];
      } else if (draft?.problem) this.sim.journal.reach('a post came back with the reason');
      else if (!(draft && written.isReplacement))
        yield ['post lost', `${written.text} is neither posted nor back with a reason`];
    }
  }
}
