import { counted, grouped } from '@weft-lang/model/prose';
import { fill, h } from '../dom.js';
import { follow } from '../server/follow.js';
import type { Page } from '../shell/view.js';
import { Signal } from '../signal.js';
import { SUMMARY, type Summary } from '../worker/messages.js';

const MOST_DOUBTS = 3;

/** The totals in the page's head, and below it what the page lacks of the project. */
export class Status {
  readonly summed = new Signal<Summary>();
  readonly totals = h('div', { class: 'totals', role: 'group', 'aria-label': 'Totals' });
  readonly lacks = h('section', { class: 'lacks', 'aria-label': 'What the page lacks', hidden: true });

  constructor(
    page: Page,
    private readonly showPane: (label: string) => void,
  ) {
    page.files.loaded.listen(() => fill(this.totals, h('span', { class: 'quiet' }, 'Checking…')));
    follow<Summary>(page, {
      element: this.totals,
      ask: () => page.server.request(SUMMARY),
      show: (summary) => summary && this.show(summary),
    });
  }

  private show(summary: Summary): void {
    const { errors, warnings, verdicts, doubts, needsGit } = summary;
    const total = (tone: string, words: string, pane: string): HTMLElement =>
      h('button', { class: `badge ${tone}`, onclick: () => this.showPane(pane) }, words);
    fill(
      this.totals,
      errors > 0 && total('error', counted(errors, 'error'), 'Problems'),
      warnings > 0 && total('warning', counted(warnings, 'warning'), 'Problems'),
      errors + warnings === 0 && total('clean', 'No problems', 'Problems'),
      (['failed', 'open', 'passed'] as const).map(
        (verdict) => verdicts[verdict] > 0 && total(verdict, `${grouped(verdicts[verdict])} ${verdict}`, 'Verdicts'),
      ),
    );

    const sentences = doubts.slice(0, MOST_DOUBTS).map((doubt) => `${doubt.replace(/\.$/, '')}. `);
    const more = doubts.length > MOST_DOUBTS && `There are ${grouped(doubts.length - MOST_DOUBTS)} more such gaps.`;
    this.lacks.hidden = doubts.length === 0 && !needsGit;
    fill(
      this.lacks,
      doubts.length > 0 &&
        h('p', {}, h('b', {}, 'The page lacks a part of this project, so nothing passes here. '), sentences, more),
      needsGit &&
        h('p', {}, h('b', {}, 'The page has no git. '), 'An item stays open here if its result names a git revision.'),
    );
    this.summed.emit(summary);
  }
}
