const IDLE = Promise.resolve();

/** Runs async work one piece at a time, in the order given. */
export class Queue {
  private last: Promise<unknown> = IDLE;
  private waiting = 0;

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  run<Result>(work: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    const result = this.last.then(work);
    const leave = () => this.waiting--;
    this.last = result.then(leave, leave);
    return result;
  }

  /** Waits for all the work, also what is added meanwhile, and calls `close` before any more can be. */
  async drain(close: () => void): Promise<void> {
    while (this.waiting > 0) await this.last;
    close();
  }
}
