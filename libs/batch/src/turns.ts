/** Lets the files of one thread take turns: each is converted whole, while earlier ones still wait for the disk. */
export class Turns {
  #last: Promise<void> = Promise.resolve();

  /** `work` ends its turn by calling `pass`, or by ending. */
  async take<Result>(work: (pass: () => void) => Promise<Result>): Promise<Result> {
    const earlier = this.#last;
    let pass = () => {};
    this.#last = new Promise((resolve) => (pass = resolve));
    await earlier;
    try {
      return await work(pass);
    } finally {
      pass();
    }
  }
}
