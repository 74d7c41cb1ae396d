import { type Banner, type Desktop, waitFor } from '../../test/support/desktop/index.ts';

/** Times `Notify` calls with dbus-monitor, which stamps a message sooner than a listener on Node could. */
export async function timeNotifyCalls(desktop: Desktop) {
  const monitor = desktop.start('dbus-monitor', ['--profile', "type='method_call',member='Notify'"]);
  await waitFor('dbus-monitor', () => monitor.stdout().includes('NameLost'));
  const sentBefore = desktop.banners.sent.length;

  function calls(): (Banner & { at: number })[] {
    const times = [...monitor.stdout().matchAll(/^mc\t([\d.]+)/gm)].map(
      ([, seconds]) => Number(seconds) * 1000,
    );
    return desktop.banners.sent
      .slice(sentBefore, sentBefore + times.length)
      .map((banner, index) => ({ ...banner, at: times[index] }));
  }

  return {
    calls,
    /** Waits for the first call with these words in its body. */
    withWords: (words: string) =>
      waitFor(`a banner with "${words}"`, () => calls().find(({ body }) => body.includes(words))),
    stop: monitor.stop,
  };
}
