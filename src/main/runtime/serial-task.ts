/** Runs `work` once at a time. However often it is asked for during a run, one more run follows. */
export class SerialTask {
  /** Absent while nothing runs. */
  running: Promise<void> | undefined;
  private isAskedAgain = false;

  constructor(private readonly work: () => Promise<void>) {}

  run(): void {
    this.isAskedAgain = this.running !== undefined;
    this.running ??= this.work().finally(() => {
      this.running = undefined;
      if (this.isAskedAgain) this.run();
    });
  }
}
