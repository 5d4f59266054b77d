/** Gathers the text of a string element: its runs, without their phonetic guides. */
export class RichText {
  #text = '';
  #isInText = false;
  #isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#isInGuide = true;
    this.#isInText = name === 't' && !this.#isInGuide;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isInGuide = false;
    this.#isInText = false;
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  /** Gives the text so far, and starts again. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }
}
