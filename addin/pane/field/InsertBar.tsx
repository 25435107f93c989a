import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import type { MathEditor, Reshaping } from "./editor";
import { Latex } from "./Latex";
import { matrix, STRUCTURES } from "./structures";

// prettier-ignore
const INSERTS: { name: string; face: string; keys: string; act: (editor: MathEditor) => void }[] = [
  { name: "Matrix", face: "[\\,{:}{:}\\,]", keys: "matrix(1,2;3,4)", act: (editor) => editor.insert(matrix(2, 2)) },
  { name: "Index", face: "A_{i,j}", keys: "A_(1,2)", act: (editor) => editor.index() },
  { name: "Transpose", face: "A^{\\mathrm{T}}", keys: "transpose(A)", act: (editor) => editor.transpose() },
  { name: "Derivative", face: "\\frac{\\mathrm{d}}{\\mathrm{d}x}", keys: "derivative(x,x^2)", act: (editor) => editor.insert(STRUCTURES.derivative) },
  { name: "Integral", face: "\\int_a^b", keys: "integral(0,1,x^2,x)", act: (editor) => editor.insert(STRUCTURES.integral) },
  { name: "Antiderivative", face: "\\int", keys: "antiderivative(x^2,x)", act: (editor) => editor.insert(STRUCTURES.antiderivative) },
  { name: "Sum", face: "\\sum", keys: "summation(n=1,5,n^2)", act: (editor) => editor.insert(STRUCTURES.summation) },
  { name: "Product", face: "\\prod", keys: "product(n=1,5,n)", act: (editor) => editor.insert(STRUCTURES.product) },
  { name: "Comment", face: "\\text{“a”}", keys: '"words"', act: (editor) => editor.comment() },
];

const RESHAPINGS: [Reshaping, face: string, name: string][] = [
  ["addRowAfter", "+ Row", "Add a row"],
  ["addColumnAfter", "+ Column", "Add a column"],
  ["removeRow", "− Row", "Remove this row"],
  ["removeColumn", "− Column", "Remove this column"],
];

/** Where the bar appears: at the foot of the pane, so that the sheet doesn't shift under it. */
export function InsertBarSlot(): ReactNode {
  return <div className="insert-slot" />;
}

interface Props {
  inMatrix: boolean;
  withEditor: (action: (editor: MathEditor) => void) => void;
}

/** The keyboard stays in the formula. Each button's tip says what to type instead. */
export function InsertBar({ inMatrix, withEditor }: Props): ReactNode {
  const slot = document.querySelector(".insert-slot");
  const button = { appearance: "subtle", size: "small", tabIndex: -1 } as const;
  const bar = (
    <div className="insert-bar" role="toolbar" aria-label="Insert" onMouseDown={(event) => event.preventDefault()}>
      {inMatrix && (
        <div>
          {RESHAPINGS.map(([command, face, name]) => (
            <Button key={name} {...button} aria-label={name} onClick={() => withEditor((one) => one.reshape(command))}>
              {face}
            </Button>
          ))}
        </div>
      )}
      <div>
        {INSERTS.map(({ name, face, keys, act }) => (
          <Button key={name} {...button} aria-label={name} title={`${name}: ${keys}`} onClick={() => withEditor(act)}>
            <Latex latex={face} inline />
          </Button>
        ))}
      </div>
    </div>
  );
  return slot && createPortal(bar, slot);
}
