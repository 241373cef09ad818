import { openSearchPanel } from '@codemirror/search';
import { type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { h } from '../dom.js';
import { attempt } from '../shell/attempt.js';
import { takeBack } from '../shell/undo-keys.js';
import { offerFixes } from './fixes.js';
import { goToDefinition, listUses } from './navigation.js';
import { format, rename } from './rewriting.js';
import type { Session } from './session.js';

interface Command {
  label: string;
  /** As CodeMirror spells it. */
  key: string;
  run(session: Session): unknown;
}

const COMMANDS: Command[] = [
  { label: 'Undo', key: 'Mod-z', run: ({ page }) => takeBack(page, 'undo') },
  { label: 'Redo', key: 'Mod-Shift-z', run: ({ page }) => takeBack(page, 'redo') },
  { label: 'Find', key: 'Mod-f', run: ({ editor }) => openSearchPanel(editor) },
  { label: 'Fix', key: 'Mod-.', run: offerFixes },
  { label: 'Definition', key: 'F12', run: goToDefinition },
  { label: 'Uses', key: 'Shift-F12', run: listUses },
  { label: 'Rename', key: 'F2', run: rename },
  { label: 'Format', key: 'Shift-Alt-f', run: format },
];

export function commandKeys(session: Session): Extension {
  const start = (run: Command['run']): boolean => (void attempt(() => run(session)), true);
  return [
    Prec.high(keymap.of(COMMANDS.map(({ key, run }) => ({ key, run: () => start(run) })))),
    EditorView.domEventHandlers({
      click: ({ ctrlKey, metaKey }) => (ctrlKey || metaKey) && start(goToDefinition),
    }),
  ];
}

/** Every command has a button, since few people know the keys. */
export function toolbar(session: Session): HTMLElement {
  const modifier = /Mac|iP/.test(navigator.platform) ? 'Cmd' : 'Ctrl';
  const button = ({ label, key, run }: Command): HTMLElement => {
    const title = key
      .replace('Mod', modifier)
      .replaceAll('-', '+')
      .replace(/.$/, (last) => last.toUpperCase());
    const onclick = (): void => {
      session.editor.focus();
      void attempt(() => run(session));
    };
    return h('button', { title, onclick }, label);
  };
  return h('div', { class: 'tools', role: 'group', 'aria-label': 'Editing' }, COMMANDS.map(button));
}
