import { sessionBus } from '../system/session-bus.ts';

/** Electron reports no lock on Linux. These do, each with the same interface under its own name. */
const SCREEN_SAVERS = ['freedesktop', 'gnome', 'cinnamon', 'mate', 'xfce'].map((desktop) => ({
  destination: `org.${desktop}.ScreenSaver`,
  path: `/org/${desktop}/ScreenSaver`,
  interface: `org.${desktop}.ScreenSaver`,
}));

export function watchScreenSavers(onChange: (locked: boolean) => void): void {
  const bus = sessionBus();
  const active = new Set<string>();
  for (const saver of SCREEN_SAVERS) {
    const report = (isActive: unknown) => {
      if (isActive === true) active.add(saver.destination);
      else active.delete(saver.destination);
      onChange(active.size > 0);
    };
    bus.onSignal(saver, 'ActiveChanged', ([isActive]) => report(isActive));
    bus.watchName(saver.destination, (owner) => {
      if (!owner) return report(false);
      void bus
        .call(saver, 'GetActive', { autoStart: false })
        .then((reply) => reply.ok && report(reply.body[0]));
    });
  }
}
