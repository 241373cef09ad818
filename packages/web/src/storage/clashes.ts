import { h } from '../dom.js';
import { showDialog } from '../shell/dialog.js';

export function showClashes(clashes: string[]): void {
  if (clashes.length === 0) return;
  showDialog('The same files were changed in two places', [
    h(
      'ul',
      {},
      clashes.map((clash) => h('li', {}, clash)),
    ),
    h('p', {}, 'Copy what you need from the ".mine" file into the other one. Then remove the ".mine" file.'),
  ]);
}
