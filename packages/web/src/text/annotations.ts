import { type Extension, type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import { ABSENT } from '@weft-lang/language-server/protocol';
import type {
  CodeLens,
  InlayHint,
  Range as LspRange,
  SemanticTokens,
  SemanticTokensLegend,
} from 'vscode-languageserver';
import { h } from '../dom.js';
import { follow } from '../server/follow.js';
import { ask, offsetAt, rangeAt, type Session, spanAt } from './session.js';

type Marks = Range<Decoration>[];

/** By the sign with which the hint for a constraint starts. */
const TONES: Record<string, string> = { '✓': 'passed', '✗': 'failed' };

/** Colours, worked-out values and verdicts, for the part of the text that is in view. */
export function annotations(session: Session): Extension {
  return [
    layer(session, 'colours', 40, colours),
    layer(session, 'notes', 200, notes),
    layer(session, 'absent', 200, absent),
  ];
}

function layer(
  session: Session,
  name: string,
  pause: number,
  marksFor: (session: Session) => Promise<Marks>,
): Extension {
  const { page, editor } = session;
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { changes, effects }) => effects.find((one) => one.is(replace))?.value ?? marks.map(changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  // The editor rewrites the classes of its own element, so one beside the text says whether the layer is stale.
  const element = h('span', { class: `layer ${name}`, hidden: true });
  editor.dom.prepend(element);
  const update = follow(page, {
    element,
    pause,
    ask: () => (session.path === undefined ? undefined : marksFor(session)),
    show: (marks) => editor.dispatch({ effects: replace.of(Decoration.set(marks ?? [], true)) }),
  });
  const onScroll = ViewPlugin.define(() => {
    update();
    return { update: ({ viewportMoved }) => void (viewportMoved && update()) };
  });
  return [field, onScroll];
}

async function colours(session: Session): Promise<Marks> {
  const { state, viewport } = session.editor;
  const range = rangeAt(state.doc, viewport.from, viewport.to);
  const tokens = await ask<SemanticTokens>(session, 'textDocument/semanticTokens/range', { range });
  const legend = session.page.server.capabilities.semanticTokensProvider?.legend;
  return tokens && legend ? decode(state.doc, tokens.data, legend) : [];
}

function decode(doc: Text, data: number[], { tokenTypes, tokenModifiers }: SemanticTokensLegend): Marks {
  const marks: Marks = [];
  for (let [at, line, character] = [0, 0, 0]; at < data.length; at += 5) {
    const [down, right, length, type, modifiers] = data.slice(at, at + 5);
    [line, character] = [line + down, down > 0 ? right : character + right];
    const names = [tokenTypes[type], ...tokenModifiers.filter((_, bit) => modifiers & (1 << bit))];
    const from = offsetAt(doc, { line, character });
    const to = Math.min(from + length, doc.length);
    if (from < to) marks.push(Decoration.mark({ class: names.map((one) => `tok-${one}`).join(' ') }).range(from, to));
  }
  return marks;
}

/** What the picked product lacks. */
async function absent(session: Session): Promise<Marks> {
  const ranges = await ask<LspRange[]>(session, ABSENT);
  const spans = (ranges ?? []).map((range) => spanAt(session.editor.state.doc, range));
  return spans.flatMap(({ from, to }) => (from < to ? Decoration.mark({ class: 'absent-text' }).range(from, to) : []));
}

async function notes(session: Session): Promise<Marks> {
  const { state, viewport } = session.editor;
  const range = rangeAt(state.doc, viewport.from, viewport.to);
  const [hints, lenses] = await Promise.all([
    ask<InlayHint[]>(session, 'textDocument/inlayHint', { range }),
    ask<CodeLens[]>(session, 'textDocument/codeLens'),
  ]);
  const resolved = await Promise.all(
    (lenses ?? [])
      .filter(({ range: { start } }) => range.start.line <= start.line && start.line <= range.end.line)
      .map((lens) => (lens.command ? lens : session.page.server.request<CodeLens>('codeLens/resolve', lens))),
  );
  const note = (text: string, style: string, offset: number, title = text): Range<Decoration> =>
    Decoration.widget({ widget: new Note(text, style, title), side: 1 }).range(offset);
  return [
    ...(hints ?? []).map(({ label, position, tooltip }) =>
      note(
        label as string,
        TONES[(label as string)[0]] ?? '',
        offsetAt(state.doc, position),
        tooltip as string | undefined,
      ),
    ),
    ...resolved.flatMap((lens) => {
      const title = lens?.command?.title.replaceAll('\\$(', '$(');
      if (!title) return [];
      const end = offsetAt(state.doc, { line: lens!.range.start.line, character: Infinity });
      const [brief = title, verdict = ''] = /^\S+ (passed|failed|open)(?: in [^:·]*[^:· ])?/.exec(title) ?? [];
      return note(brief, `verdict ${verdict}`, end, title);
    }),
  ];
}

class Note extends WidgetType {
  constructor(
    readonly text: string,
    readonly style: string,
    readonly title: string,
  ) {
    super();
  }

  override eq({ title, style }: Note): boolean {
    return title === this.title && style === this.style;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    return h('span', { class: `note ${this.style}`, title: this.title }, this.text);
  }
}
