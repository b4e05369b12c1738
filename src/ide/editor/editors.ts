// The editors that are open, and what reaches across files.
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { signal } from '@preact/signals';
import type { WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { Ide } from '../ide.js';
import { pathOf } from '../language/link.js';
import type { ProjectFile } from '../project/project-file.js';
import { createEditor } from './create-editor.js';
import { changesOf, offsetOf, positionOf, type TextPlace } from './positions.js';

const SCROLL_MARGIN = 80;

export class Editors {
  private readonly views = new Map<string, EditorView>();
  /** Counts the cursor's moves, so that whatever shows `active` is drawn again. */
  private readonly moves = signal(0);

  constructor(private readonly ide: () => Ide) {}

  /** The editor that was last used, with its cursor. */
  get active(): (Required<TextPlace> & { readonly view: EditorView }) | undefined {
    const path = this.ide().dock.activePath.value ?? '';
    const view = this.moves.value >= 0 ? this.views.get(path) : undefined;
    if (!view) return undefined;
    const { line, character } = positionOf(view.state.doc, view.state.selection.main.head);
    return { view, path, line: line + 1, column: character };
  }

  open(file: ProjectFile): EditorView {
    const view = createEditor(this.ide(), file, () => this.moves.value++);
    this.views.set(file.path, view);
    this.moves.value++;
    return view;
  }

  close(path: string, view: EditorView): void {
    view.destroy();
    if (this.views.get(path) === view) this.views.delete(path);
  }

  /** Without `takesFocus`, the line only comes into view, and the cursor stays. */
  reveal({ path, line, column = 0 }: TextPlace, { takesFocus = true } = {}): void {
    const { dock, project } = this.ide();
    if (!project.file(path)) return;
    dock.openFile(path, { takesFocus });
    const view = this.views.get(path);
    if (!view) return;
    const anchor = offsetOf(view.state.doc, { line: line - 1, character: column });
    const effects = EditorView.scrollIntoView(anchor, {
      y: takesFocus ? 'center' : 'nearest',
      yMargin: SCROLL_MARGIN,
    });
    view.dispatch({ effects, ...(takesFocus && { selection: { anchor } }) });
  }

  /** In an open editor, it can be undone. */
  apply({ changes = {} }: WorkspaceEdit): void {
    for (const [uri, edits] of Object.entries(changes)) {
      const file = this.ide().project.file(pathOf(uri))!;
      const view = this.views.get(file.path);
      const state = view?.state ?? EditorState.create({ doc: file.text.peek() });
      const transaction = state.update({ changes: changesOf(state.doc, edits) });
      if (view) view.dispatch(transaction);
      else file.edit(transaction.newDoc.toString());
    }
  }
}
