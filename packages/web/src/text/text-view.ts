import { h } from '../dom.js';
import type { Page, View } from '../shell/view.js';

export function textView({ files }: Page): View {
  const element = h('pre', { class: 'text-view', tabindex: 0 });
  let shown: string | undefined;
  const draw = (): void => void (element.textContent = (shown && files.get(shown)?.text) ?? '');
  files.changed.listen(draw);
  return {
    label: 'Text',
    element,
    takes: () => true,
    show(path) {
      shown = path;
      draw();
    },
    hide: () => void (shown = undefined),
  };
}
