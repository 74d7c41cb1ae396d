/** A global shortcut under Wayland, where only the desktop sees the keys. */
import { setTimeout as sleep } from 'node:timers/promises';
import { HOUR_MS } from '../../shared/time.ts';
import { installPortalEntry, PORTAL_APP_ID } from './launcher-entry.ts';
import { type BusTarget, type CallOptions, type SessionBus, Variant } from './session-bus.ts';

const PORTAL: BusTarget = {
  destination: 'org.freedesktop.portal.Desktop',
  path: '/org/freedesktop/portal/desktop',
  interface: 'org.freedesktop.portal.GlobalShortcuts',
};
const REGISTRY: BusTarget = { ...PORTAL, interface: 'org.freedesktop.host.portal.Registry' };
/** The portal takes a moment to notice a new desktop entry. */
const REGISTER_RETRIES_MS = [100, 400, 1500, 3000];
/** Some portals answer the call itself only when the user has answered them. */
const DIALOG_TIMEOUT_MS = HOUR_MS;

const text = (value: string) => new Variant('s', value);

export class ShortcutPortal {
  private session: string | undefined;
  private wanted: { trigger: string; onResult: (isGranted: boolean) => void } | undefined;
  private registration: Promise<unknown> | undefined;
  private tokens = 0;

  constructor(
    private readonly bus: SessionBus,
    private readonly description: string,
    onPress: () => void,
  ) {
    bus.onSignal(PORTAL, 'Activated', ([session]) => session === this.session && onPress());
    let lastOwner: string | undefined;
    // Sessions end with the portal's process.
    bus.watchName(PORTAL.destination, (owner) => {
      if (!owner) return;
      const hasRestarted = lastOwner !== undefined && owner !== lastOwner;
      lastOwner = owner;
      if (!hasRestarted) return;
      this.registration = undefined;
      if (this.wanted) this.bind(this.wanted.trigger, this.wanted.onResult);
    });
  }

  async isAvailable(): Promise<boolean> {
    return (await this.bus.property(PORTAL, 'version')) !== undefined;
  }

  /** Replaces the shortcut. The desktop may ask the user first, and offer other keys. */
  bind(trigger: string, onResult: (isGranted: boolean) => void): void {
    this.release();
    const wanted = (this.wanted = { trigger, onResult });
    void this.bindInNewSession(trigger, () => this.wanted === wanted).then(
      (isGranted) => this.wanted === wanted && onResult(isGranted),
    );
  }

  release(): void {
    if (this.session) this.closeSession(this.session);
    this.session = this.wanted = undefined;
  }

  /** An app outside a sandbox has to name itself before its first call. Older portals lack this, and guess. */
  private async register(): Promise<void> {
    const isNewEntry = await installPortalEntry().catch(() => false);
    const options = { signature: 'sa{sv}', body: [PORTAL_APP_ID, {}] };
    for (const delayMs of [0, ...(isNewEntry ? REGISTER_RETRIES_MS : [])]) {
      await sleep(delayMs);
      if ((await this.bus.call(REGISTRY, 'Register', options)).ok) return;
    }
  }

  private async bindInNewSession(trigger: string, isWanted: () => boolean): Promise<boolean> {
    await (this.registration ??= this.register());
    const created = await this.request('CreateSession', (token) => ({
      signature: 'a{sv}',
      body: [{ handle_token: token, session_handle_token: token }],
    }));
    const session = created.get('session_handle');
    if (typeof session !== 'string') return false;
    if (!isWanted()) {
      this.closeSession(session);
      return false;
    }
    this.session = session;
    // The desktop remembers the keys of an id that it knows, so new keys need a new id.
    const shortcut = [
      `toggle-${trigger}`,
      { description: text(this.description), preferred_trigger: text(trigger) },
    ];
    const bound = await this.request('BindShortcuts', (token) => ({
      signature: 'oa(sa{sv})sa{sv}',
      body: [session, [shortcut], '', { handle_token: token }],
    }));
    // GNOME 48 reports a failure even when it has bound them, so only the list tells.
    const shortcuts = bound.get('shortcuts');
    return Array.isArray(shortcuts) && shortcuts.length > 0;
  }

  private closeSession(path: string): void {
    void this.bus.call({ ...PORTAL, path, interface: 'org.freedesktop.portal.Session' }, 'Close', {
      autoStart: false,
    });
  }

  /** The answer comes as a signal, from an object that is named after our connection and a token. */
  private async request(member: string, options: (token: Variant) => CallOptions) {
    const token = `tootbell${++this.tokens}`;
    const sender = (await this.bus.uniqueName())?.slice(1).replaceAll('.', '_');
    const path = `${PORTAL.path}/request/${sender}/${token}`;
    let stop = () => {};
    const [, results] = await new Promise<unknown[]>((resolve) => {
      stop = this.bus.onSignal(
        { ...PORTAL, path, interface: 'org.freedesktop.portal.Request' },
        'Response',
        resolve,
      );
      void this.bus
        .call(PORTAL, member, { ...options(text(token)), timeoutMs: DIALOG_TIMEOUT_MS })
        .then((reply) => reply.ok || resolve([]));
    });
    stop();
    const entries = Object.entries(results ?? {});
    return new Map(
      entries.map(([name, value]): [string, unknown] => [
        name,
        value instanceof Variant ? value.value : undefined,
      ]),
    );
  }
}
