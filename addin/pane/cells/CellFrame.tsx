import { Component, memo, useLayoutEffect, useRef, type ReactNode } from "react";
import type { Cell } from "../../../engine/sheet/sheet";
import { usePane, useStore } from "../context";
import { messageOf } from "../state/messages";
import { CellMenu } from "./CellMenu";
import "./cells.css";
import { kindOf } from "./registry";

interface Props {
  cell: Cell;
  /** Counted from 1, as messages count cells. */
  number: number;
  last: boolean;
}

export const CellFrame = memo(function CellFrame({ cell, number, last }: Props): ReactNode {
  const { document, calculation } = usePane();
  const frame = useRef<HTMLElement>(null);
  const solved = useStore(calculation, (state) => state.solved.get(cell.id));
  const { name, View } = kindOf(cell);
  useLayoutEffect(() => {
    if (document.state.addedId !== cell.id) return;
    frame.current?.querySelector<HTMLElement>(".cell-body [tabindex]")?.focus();
    frame.current?.scrollIntoView({ block: "nearest" });
  }, [document, cell.id]);

  return (
    <section ref={frame} className="cell" role="group" aria-label={`Cell ${number}: ${name}`} data-type={cell.type}>
      <div className="cell-body">
        <Containment cell={cell}>
          <View cell={cell} solved={solved} edit={(change) => document.editCell(cell.id, change)} />
        </Containment>
      </div>
      <CellMenu cellId={cell.id} number={number} last={last} />
    </section>
  );
});

/** A cell that can't be drawn must not take the pane down, and the unsaved sheet with it. */
class Containment extends Component<{ cell: Cell; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidUpdate(before: { cell: Cell }): void {
    if (before.cell !== this.props.cell && this.state.failure !== undefined) this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return (
      <p className="fault">This cell can’t be shown, but it is kept when the sheet is saved. The cause: {failure}</p>
    );
  }
}
