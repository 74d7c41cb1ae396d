/** The only source of chance. One seed gives one run. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** Mulberry32. */
  fraction = () => {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };

  token = () => this.fraction().toString(36).slice(2);
  chance = (probability: number) => this.fraction() < probability;
  between = (least: number, most: number) => least + Math.floor(this.fraction() * (most - least + 1));
  pick = <Item>(items: readonly Item[]) => items[this.between(0, items.length - 1)];

  /** Each order of magnitude is as likely as the next. */
  spread = (least: number, most: number) => Math.round(least * (most / least) ** this.fraction());

  weighted<Item extends { weight: number }>(items: Item[]): Item {
    let rest = this.fraction() * items.reduce((sum, { weight }) => sum + weight, 0);
    return items.find(({ weight }) => (rest -= weight) < 0) ?? items[0];
  }

  fork = () => new Dice(this.between(0, 2 ** 30));
}
