import { TextDescriptionRegular } from "@fluentui/react-icons";
import { useEffectEvent, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { newDocumentationCell, operationsOf, type DocumentationCell } from "../../../../engine/sheet/documentation";
import { isFinderOpen } from "../../commands/Finder";
import { useStore } from "../../context";
import { afterClick } from "../../field/afterClick";
import { OnDemand } from "../../loading/onDemand";
import type { CellKind, CellProps } from "../kind";
import "./documentation.css";
import { RichText } from "./RichText";
import type { openTextEditor, TextEditor } from "./textEditor";

const quill = new OnDemand(() => import(/* webpackChunkName: "text-editor" */ "./textEditor"));

function DocumentationView({ cell, edit }: CellProps<DocumentationCell>): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  const editor = useRef<TextEditor>(undefined);
  const [editing, setEditing] = useState(false);
  // What is typed while the editor loads.
  const [early, setEarly] = useState("");
  const wanted = editing || early !== "";
  const module = useStore(quill, (state) => (wanted ? state.module : undefined));
  const failure = useStore(quill, (state) => (wanted ? state.failure : undefined));
  const blank = operationsOf(cell.json).every(({ insert = "" }) => typeof insert === "string" && insert.trim() === "");

  const open = useEffectEvent((openEditor: typeof openTextEditor, parent: HTMLElement) => {
    editor.current = openEditor(parent, operationsOf(cell.json), (ops) =>
      edit((own) => ({ ...own, json: { ...(typeof own.json === "object" && own.json), ops } })),
    );
    editor.current.focus(early);
    setEarly("");
  });
  useLayoutEffect(() => editor.current?.show(operationsOf(cell.json)), [cell.json]);
  useLayoutEffect(() => {
    if (module && surface.current) open(module.openTextEditor, surface.current);
    return () => (editor.current = undefined);
  }, [module]);

  const start = (): void => {
    quill.load();
    setEditing(true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (module && key === "Escape") {
      frame.current?.focus();
      setEditing(false);
    }
    if (module || event.target !== frame.current || event.metaKey || (event.ctrlKey && !event.altKey)) return;
    if (!/^(?:.|Enter|Backspace)$/u.test(key)) return;
    event.preventDefault();
    if (key === "Backspace") setEarly((typed) => typed.slice(0, -1));
    else if (key !== "Enter" || editing) setEarly((typed) => typed + (key === "Enter" ? "\n" : key));
    start();
  };

  return (
    <div
      ref={frame}
      className="documentation"
      role="group"
      aria-label="Text. Press Enter to edit."
      tabIndex={module ? -1 : 0}
      onFocus={({ target, relatedTarget, currentTarget }) =>
        blank && target === currentTarget && !currentTarget.contains(relatedTarget) && start()
      }
      onClick={({ target }) => {
        // Following a link, or selecting words to copy them, isn't a wish to edit.
        if (!(target as Element).closest("a") && getSelection()?.isCollapsed !== false) start();
      }}
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) => {
        // The whole page loses the keyboard while a picture is being chosen.
        if (!document.hasFocus() || currentTarget.contains(relatedTarget) || isFinderOpen()) return;
        afterClick(() => currentTarget.contains(document.activeElement) || setEditing(false));
      }}
    >
      {module ? (
        <div key="editor" ref={surface} className="text-editor" />
      ) : (
        <div key="text" className="prose">
          {blank && !early ? <p className="caption">Write a heading or a note</p> : <RichText json={cell.json} />}
          {early && <p className="caption">{early}</p>}
        </div>
      )}
      {failure !== undefined && (
        <p className="fault">The editor didn’t load. Check the connection, and click here again.</p>
      )}
    </div>
  );
}

export const documentation: CellKind<DocumentationCell> = {
  name: "Text",
  Icon: TextDescriptionRegular,
  View: DocumentationView,
  create: newDocumentationCell,
};
