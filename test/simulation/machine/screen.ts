import type { BannerSink } from '../../../src/main/alerts/alert.ts';

const SLOWEST_ANSWER_MS = 100;

/** The desktop's notification service. What it shows is in each account's `banners`. */
export class Screen {
  isFailing = false;

  constructor(private readonly sim) {}

  portFor({ io }): BannerSink {
    const { dice, journal, plan, accounts } = this.sim;
    const accountOf = (name: string) => accounts.find(({ handle }) => handle === name);
    for (const { banners } of accounts) banners.clear();
    return {
      show: (alert) => {
        const { key, ids, title } = alert;
        const account = accountOf(alert.account);
        const { checker, banners } = account;
        const fails = this.isFailing;
        journal.note('banner', () => {
          const listed = ids.length > 12 ? `${ids[0]} and ${ids.length - 1} more` : ids.join(' ');
          return `${fails ? 'FAILS ' : ''}${key} "${title}" [${listed}]`;
        });
        if (fails) checker.bannerFailed(alert);
        else {
          checker.bannerShown(alert, banners.has(key));
          const earlierIds = banners.get(key)?.ids ?? [];
          this.remove(account, key);
          const stopExpiry = plan.bannerLifeMs && io(plan.bannerLifeMs, () => this.close(account, key));
          banners.set(key, { alert, ids: [...earlierIds, ...ids], stopExpiry });
        }
        return new Promise((resolve, reject) => {
          io(dice.spread(1, SLOWEST_ANSWER_MS), fails ? () => reject(new Error('No reply')) : resolve);
        });
      },
      withdraw: (handle, key) => {
        journal.note('banner', `${key} is withdrawn`);
        accountOf(handle).checker.limits.withdrawn(key);
        if (this.remove(accountOf(handle), key)) journal.reach('a banner was withdrawn');
      },
    };
  }

  /** It expires, or the user closes it. */
  close(account, key: string) {
    const { journal, laptop } = this.sim;
    if (!this.remove(account, key)) return;
    journal.note('banner', `${key} has gone`);
    account.checker.limits.bannerGone(key);
    laptop.engine?.bannerGone(account.handle, key);
  }

  private remove({ banners }, key: string) {
    banners.get(key)?.stopExpiry?.();
    return banners.delete(key);
  }
}
