import type { Alert, BannerSink } from '../../../src/main/alerts/alert.ts';

const SLOWEST_ANSWER_MS = 100;

/** The desktop's notification service. */
export class Screen {
  isFailing = false;
  /** By key, each with all the ids that it has announced since it appeared. */
  readonly banners = new Map<string, { alert: Alert; ids: string[]; stopExpiry?: () => void }>();

  constructor(private readonly sim) {}

  portFor({ io }): BannerSink {
    const { dice, journal, checker, plan } = this.sim;
    this.banners.clear();
    return {
      show: (alert) => {
        const { key, ids, title } = alert;
        const fails = this.isFailing;
        const listed = ids.length > 12 ? `${ids[0]} and ${ids.length - 1} more` : ids.join(' ');
        journal.note('banner', `${fails ? 'FAILS ' : ''}${key} "${title}" [${listed}]`);
        if (fails) checker.bannerFailed(alert);
        else {
          checker.bannerShown(alert, this.banners.has(key));
          const earlierIds = this.banners.get(key)?.ids ?? [];
          this.remove(key);
          const stopExpiry = plan.bannerLifeMs && io(plan.bannerLifeMs, () => this.close(key));
          this.banners.set(key, { alert, ids: [...earlierIds, ...ids], stopExpiry });
        }
        return new Promise((resolve, reject) => {
          io(dice.spread(1, SLOWEST_ANSWER_MS), fails ? () => reject(new Error('No reply')) : resolve);
        });
      },
      withdraw: (_account, key) => {
        journal.note('banner', `${key} is withdrawn`);
        if (this.remove(key)) journal.reach('a banner was withdrawn');
      },
    };
  }

  /** It expires, or the user closes it. */
  close(key: string) {
    const { journal, checker, laptop, server } = this.sim;
    if (!this.remove(key)) return;
    journal.note('banner', `${key} has gone`);
    checker.limits.bannerGone(key);
    laptop.engine?.bannerGone(server.account, key);
  }

  private remove(key: string) {
    this.banners.get(key)?.stopExpiry?.();
    return this.banners.delete(key);
  }
}
