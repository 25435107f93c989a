import { useEffectEvent, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import type { Span } from "../../../engine/syntax/span";
import { knownNames } from "../clipboard/pasting";
import { isFinderOpen } from "../commands/Finder";
import { runCommand } from "../commands/offered";
import { usePane, useStore } from "../context";
import { OnDemand } from "../loading/onDemand";
import { afterClick } from "./afterClick";
import type * as Editing from "./editing";
import type { EarlyInput, MathEditor } from "./editor";
import "./field.css";
import { InsertBar } from "./InsertBar";
import { Latex } from "./Latex";
import type { Suggesting } from "./suggesting";

const mathLive = new OnDemand(() => import(/* webpackChunkName: "math-editor" */ "./editing"));

export interface MathFieldProps {
  latex: string;
  label: string;
  onChange: (latex: string) => void;
  /** By default Enter moves on to the next field. */
  onEnter?: () => void;
  /** Backspace in the empty field. */
  onErase?: () => void;
  /** What to show while it isn't being edited, if not `latex`. */
  resting?: string;
  placeholder?: string;
  readOnly?: boolean;
  invalid?: boolean;
  spans?: Span[];
  /** Offers the bar that inserts matrices and calculus. */
  insertBar?: boolean;
}

/** Moves the keyboard to the math field before or after this one. */
export function stepFrom(field: HTMLElement | null, by: -1 | 1): void {
  const fields = [...document.querySelectorAll<HTMLElement>(".field")];
  if (field) fields[fields.indexOf(field) + by]?.focus();
}

/** A formula: KaTeX at rest, and MathLive while it has the keyboard. */
export function MathField(props: MathFieldProps): ReactNode {
  const { latex, label, placeholder, readOnly = false, invalid, spans } = props;
  const pane = usePane();
  const frame = useRef<HTMLDivElement>(null);
  const editor = useRef<MathEditor>(undefined);
  const clickedAt = useRef<{ x: number; y: number }>(undefined);
  const [focused, setFocused] = useState(false);
  const [session, setSession] = useState<{ editor: MathEditor; list: Suggesting }>();
  const [inMatrix, setInMatrix] = useState(false);
  // Kept until the editor has loaded, even when the keyboard has moved on by then.
  const [early, setEarly] = useState<EarlyInput[]>([]);
  const wanted = !readOnly && (focused || early.length > 0);
  const module = useStore(mathLive, (state) => (wanted ? state.module : undefined));
  const failure = useStore(mathLive, (state) => (wanted ? state.failure : undefined));

  const enter = (): void => (props.onEnter ? props.onEnter() : stepFrom(frame.current, 1));
  const onEnter = useEffectEvent(enter);
  const onErase = useEffectEvent(() => props.onErase?.());
  const onChange = useEffectEvent((changed: string) => props.onChange(changed));
  const open = useEffectEvent((editing: typeof Editing, parent: HTMLElement): MathEditor => {
    const onStep = (by: -1 | 1): void => stepFrom(parent, by);
    setInMatrix(false);
    const list = new editing.Suggesting(pane, (suggestion) => opened.complete(suggestion));
    const opened: MathEditor = new editing.MathEditor(parent, {
      ...{ latex, label, onChange, onEnter, onErase, onStep },
      onCaret: setInMatrix,
      onWord: (word) => list.follow(word),
      offerKey: (event) => list.takes(event),
      onEscape: () => runCommand("select"),
      onRefusal: (cause) => pane.messages.tell({ intent: "error", text: `Nothing was pasted. ${cause}` }),
      names: () => knownNames(pane),
    });
    setSession({ editor: opened, list });
    // The bar may have covered a field at the foot of the pane.
    if (props.insertBar)
      afterClick(() => parent.matches(":focus-within") && parent.scrollIntoView({ block: "nearest" }));
    if (document.activeElement === parent) opened.focus(clickedAt.current);
    clickedAt.current = undefined;
    opened.replay(early);
    if (early.length > 0) setEarly([]);
    return opened;
  });

  useLayoutEffect(() => editor.current?.show(latex), [latex]);
  useLayoutEffect(() => {
    if (!module || !frame.current) return undefined;
    const opened = open(module, frame.current);
    editor.current = opened;
    return () => {
      editor.current = undefined;
      opened.close();
    };
  }, [module]);

  const keep = (input: EarlyInput): void => setEarly((inputs) => [...inputs, input]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (module || event.target !== frame.current) return;
    const { key, code, shiftKey, metaKey } = event;
    const ctrlKey = event.ctrlKey && !event.altKey;
    const typing = ctrlKey || metaKey ? key === "a" : /^(?:.|Backspace|Delete|Arrow\w+|Home|End|Enter)$/u.test(key);
    if (!typing) return;
    event.preventDefault();
    if (!readOnly) keep({ key, code, shiftKey, ctrlKey, metaKey });
    else if (key === "ArrowUp" || key === "ArrowDown") stepFrom(frame.current, key === "ArrowUp" ? -1 : 1);
    if (key === "Enter") enter();
  };

  return (
    <div
      ref={frame}
      className="field"
      data-latex={latex}
      data-invalid={invalid || undefined}
      data-locked={readOnly || undefined}
      data-waiting={(wanted && !module) || undefined}
      // While the editor is up it is the text box and the tab stop; otherwise Shift+Tab could never get past this.
      {...(!module && { role: "textbox", "aria-label": label, "aria-readonly": readOnly, "aria-invalid": invalid })}
      tabIndex={module ? -1 : 0}
      onPointerDown={(event) => (clickedAt.current = module ? undefined : { x: event.clientX, y: event.clientY })}
      onFocus={(event) => {
        if (!readOnly) mathLive.load();
        setFocused(true);
        if (event.target === frame.current) editor.current?.focus();
      }}
      onBlur={({ currentTarget, relatedTarget }) => {
        // A click in the worksheet takes the keyboard from the whole page, and the field gets it back afterwards.
        if (currentTarget.contains(relatedTarget ?? document.activeElement) || isFinderOpen()) return;
        afterClick(() => setFocused(currentTarget.contains(document.activeElement)));
      }}
      onKeyDown={onKeyDown}
      onPaste={(event) => !module && !readOnly && keep({ pasted: event.clipboardData.getData("text/plain") })}
    >
      {!module && latex !== "" && <Latex latex={props.resting ?? latex} spans={spans} />}
      {latex === "" && early.length === 0 && <span className="placeholder">{placeholder}</span>}
      {!module && early.length > 0 && <span className="early">{early.map(shownEarly).join("")}</span>}
      {module && props.insertBar && (
        <InsertBar inMatrix={inMatrix} withEditor={(action) => editor.current && action(editor.current)} />
      )}
      {module && session && focused && (
        <>
          <module.Completions list={session.list} field={frame} />
          <module.Palette editor={session.editor} inMatrix={inMatrix} />
        </>
      )}
      {failure !== undefined && (
        <span className="fault">The editor didn’t load. Check the connection, and select this field again.</span>
      )}
    </div>
  );
}

function shownEarly(input: EarlyInput): string {
  if ("pasted" in input) return input.pasted;
  return input.key.length === 1 && !input.ctrlKey && !input.metaKey ? input.key : "";
}
