import { h } from '../dom.js';

/** Long enough to read: a base, and more for each character. */
const [BASE_MS, MS_PER_CHARACTER] = [4000, 50];

/** A remark at the foot of the page, which goes away by itself. */
export class Notice {
  readonly element = h('div', { class: 'notice', role: 'status' });
  private timer?: ReturnType<typeof setTimeout>;

  say(message: string): void {
    this.element.textContent = message;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.element.textContent = ''), BASE_MS + message.length * MS_PER_CHARACTER);
  }
}
