import { useId, type ReactNode } from "react";
import type { SystemCell } from "../../../../engine/sheet/system";
import { chooseSolution, type SystemResult } from "../../../../engine/solve/cells/system/result";
import { nameLatex } from "../../../../engine/syntax/names";
import { Latex } from "../../field/Latex";
import { WarningList } from "../faults";
import type { CellProps } from "../kind";

interface Props extends Pick<CellProps<SystemCell>, "edit"> {
  result: SystemResult;
  /** A choice that is newer than the result. */
  chosen?: number | null;
}

export function Solutions({ result, chosen, edit }: Props): ReactNode {
  const group = useId();
  const { solutions, numeric, warnings } = result;
  const selected = chosen ?? result.selected;
  const choose = (index: number): void => edit((cell) => chooseSolution(cell, result, index));
  return (
    <div className="solutions outcome">
      {solutions.length === 1 ? (
        <div className="solution" data-selected>
          <Values result={result} index={0} />
        </div>
      ) : (
        <div role="radiogroup" aria-label="Solutions">
          <p className="caption">{solutions.length} solutions. The sheet uses the one that you choose.</p>
          {solutions.map((_, index) => (
            <label key={index} className="solution" data-selected={index === selected || undefined}>
              <input
                type="radio"
                name={group}
                aria-label={`Solution ${index + 1}`}
                checked={index === selected}
                onChange={() => choose(index)}
                // Confirming the solution that stands in for a lost one is a choice too.
                onClick={() => index === selected && warnings.length > 0 && choose(index)}
              />
              <Values result={result} index={index} />
            </label>
          ))}
        </div>
      )}
      {numeric && <p className="caption">Found from the guesses. Other guesses may find other solutions.</p>}
      <WarningList warnings={warnings} />
    </div>
  );
}

function Values({ result, index }: { result: SystemResult; index: number }): ReactNode {
  return (
    <span className="solved-values">
      {result.unknowns.map(({ name }, at) => {
        const value = result.solutions[index]![at];
        return (
          <output key={name} aria-live="off" title={value?.kind === "number" ? `${name} = ${value.text}` : undefined}>
            <Latex latex={nameLatex(name) + (value ? `=${value.latex}` : "")} />
            {!value && <span className="caption"> can take any value</span>}
          </output>
        );
      })}
    </span>
  );
}
