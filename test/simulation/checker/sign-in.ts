/** A token goes to its own server only. Once it is refused there is one banner, and no more requests. */
export class SignIn {
  /** By the moderators, at some time in the run. */
  wasDisabled = false;
  /** By the time of the sign-in: when the user was told of its end, in uptime, unless a crash may have lost that. */
  private readonly toldAt = new Map<number, number | undefined>();
  /** Those that the running process has seen refused. */
  private readonly refusedTokens = new Set<string>();

  constructor(private readonly sim) {}

  get isRevoked() {
    const { world, token } = this.sim.server;
    return world.tokens.get(token).revoked;
  }

  get wasTold() {
    return this.toldAt.has(this.signedInAt);
  }

  private get signedInAt() {
    return this.sim.laptop.recordOf(this.sim).signedInAt;
  }

  sent(token: string | undefined, path: string, hasReadAnswers: boolean) {
    const { journal, server } = this.sim;
    if (token && !server.world.tokens.has(token))
      journal.violate('secret', `another's token is sent to ${path}`);
    if (hasReadAnswers && this.refusedTokens.has(token))
      journal.violate('signed out', `${path} is sent with a refused token`);
  }

  refused(token: string | undefined) {
    if (this.sim.server.world.tokens.get(token)?.revoked) this.refusedTokens.add(token);
  }

  /** The user may ask for another try. */
  retried() {
    this.refusedTokens.clear();
  }

  told() {
    const { journal, timeline } = this.sim;
    if (!this.isRevoked) journal.violate('signed out', 'the token is good');
    if (this.toldAt.get(this.signedInAt) !== undefined) journal.violate('twice', 'signed out, said again');
    this.toldAt.set(this.signedInAt, timeline.uptime);
    journal.reach('a revoked token raised its banner');
  }

  toldOfRefusal() {
    const { journal } = this.sim;
    if (!this.wasDisabled) journal.violate('signed out', 'access is said to be refused, and never was');
    journal.reach('a disabled login raised its banner');
  }

  forgetSince(uptime: number) {
    this.refusedTokens.clear();
    for (const [signedInAt, at] of this.toldAt) if (at >= uptime) this.toldAt.set(signedInAt, undefined);
  }
}
