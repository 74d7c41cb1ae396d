import fs from 'node:fs/promises';
import * as v from 'valibot';

const schema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ daemon: v.string(), ids: v.array(v.pipe(v.number(), v.integer(), v.minValue(1))) }),
);

/** The ids of the open banners, so that the start after a crash can close them. `daemon` names one run of one daemon. */
export class BannerIdFile {
  private readonly previous: Promise<v.InferOutput<typeof schema> | undefined>;
  private writing: Promise<unknown>;
  private wanted = '';
  private written = '';
  private isTaken = false;

  constructor(private readonly file: string) {
    this.writing = this.previous = fs
      .readFile(file, 'utf8')
      .then((text) => v.parse(schema, text))
      .catch(() => undefined);
  }

  /** What the last run left with this daemon, once. Another daemon's ids could be another app's banners. */
  async takeLeftOver(daemon: string): Promise<number[]> {
    const previous = await this.previous;
    if (this.isTaken || previous?.daemon !== daemon) return [];
    this.isTaken = true;
    return previous.ids;
  }

  /** Resolves when the file is up to date. Changes made during a write are written as one. */
  async save(daemon: string, ids: number[]): Promise<void> {
    this.wanted = JSON.stringify({ daemon, ids: ids.toSorted((a, b) => a - b) });
    await (this.writing = this.writing.then(async () => {
      if (this.written === this.wanted) return;
      this.written = this.wanted;
      await fs.writeFile(this.file, this.written, { mode: 0o600 }).catch(() => {});
    }));
  }
}
