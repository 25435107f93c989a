import { Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { DEFAULT_PROOF_SECONDS, type ToleranceCell } from "../../../../../engine/sheet/tolerance";
import { Latex } from "../../../field/Latex";
import { MathField } from "../../../field/MathField";
import { bindField, FaultList } from "../../faults";
import type { CellProps } from "../../kind";
import { Fold, useOpen } from "../Fold";
import { countText } from "../wording";
import { Correlations } from "./Correlations";
import { NumberField } from "./NumberField";
import { hasFault, type PartProps, type PlacedFaults } from "./places";

const USUAL_SAMPLES = 100_000;

type Props = CellProps<ToleranceCell> & { faults: PlacedFaults };

interface FormulaProps extends CellProps<ToleranceCell> {
  name: keyof ToleranceCell;
  label: string;
  placeholder: string;
}

function Formula({ name, label, placeholder, ...props }: FormulaProps): ReactNode {
  return (
    <div className="setting boxed">
      <span className="caption" aria-hidden>
        {label}
      </span>
      <MathField {...bindField(props, { key: name })} label={label} placeholder={placeholder} />
    </div>
  );
}

/** All that a plain analysis can do without, folded away until it is wanted or holds a fault. */
export function Settings(props: Props): ReactNode {
  const { cell, faults } = props;
  return (
    <div className="folds">
      {typeof cell.parametersFrom !== "number" && <Temperatures {...props} />}
      <Specification {...props} faults={faults.specification} />
      <Sampling {...props} />
      {(cell.type !== "rss" || faults.proof.length > 0) && <Proof {...props} faults={faults.proof} />}
    </div>
  );
}

function Temperatures({ faults, ...props }: Props): ReactNode {
  const { coldestLatex, hottestLatex, referenceTemperatureLatex } = props.cell;
  const needed = faults.temperatures.length > 0 || faults.rows.some(({ needs }) => needs === "coldestLatex");
  const [offered] = useOpen(needed || Boolean(coldestLatex || hottestLatex || referenceTemperatureLatex));
  if (!offered) return null;
  const summary = coldestLatex && hottestLatex && <Latex latex={`${coldestLatex}\\text{ to }${hottestLatex}`} inline />;
  return (
    <Fold title="Temperature" summary={summary} needed={needed}>
      <div className="settings">
        <Formula {...props} name="coldestLatex" label="Coldest" placeholder="such as -40[degC]" />
        <Formula {...props} name="hottestLatex" label="Hottest" placeholder="such as 85[degC]" />
        <Formula {...props} name="referenceTemperatureLatex" label="No drift at" placeholder="25 °C" />
      </div>
      <FaultList faults={faults.temperatures} />
    </Fold>
  );
}

function Specification({ faults, ...props }: PartProps): ReactNode {
  const [lower, upper] = [props.cell.lowerSpecLatex, props.cell.upperSpecLatex];
  const summary = lower && upper ? "Both limits" : lower ? "Lower limit" : upper ? "Upper limit" : "None";
  return (
    <Fold title="Specification" summary={summary} needed={faults.length > 0}>
      <div className="settings">
        <Formula {...props} name="lowerSpecLatex" label="At least" placeholder="No limit" />
        <Formula {...props} name="upperSpecLatex" label="At most" placeholder="No limit" />
      </div>
      <FaultList faults={faults} />
    </Fold>
  );
}

function Sampling({ faults, ...props }: Props): ReactNode {
  const { cell, edit } = props;
  const set = (values: Partial<ToleranceCell>): void => edit((own) => ({ ...own, ...values }));
  return (
    <Fold
      title="Monte Carlo"
      summary={cell.samples ? `${countText(cell.samples)} samples` : "Off"}
      needed={faults.sampling.length + faults.correlations.length > 0}
    >
      <Checkbox
        label="Run Monte Carlo"
        checked={Boolean(cell.samples)}
        onChange={({ target }) => set({ samples: target.checked ? USUAL_SAMPLES : undefined })}
      />
      <div className="settings">
        <NumberField
          label="Samples"
          value={cell.samples}
          placeholder="None"
          invalid={hasFault(faults.sampling, "samples")}
          onChange={(samples) => set({ samples })}
        />
        <NumberField
          label="Seed"
          value={cell.seed}
          placeholder="1"
          invalid={hasFault(faults.sampling, "seed")}
          onChange={(seed) => set({ seed })}
        />
        <Checkbox
          label="Latin hypercube"
          checked={cell.latinHypercube === true}
          onChange={({ target }) => set({ latinHypercube: target.checked })}
        />
        <Checkbox
          label="Sobol indices"
          checked={cell.sobol === true}
          onChange={({ target }) => set({ sobol: target.checked })}
        />
      </div>
      {typeof cell.parametersFrom !== "number" && <Correlations {...props} faults={faults.correlations} />}
      <FaultList faults={faults.sampling} />
    </Fold>
  );
}

function Proof({ cell, edit, faults }: PartProps): ReactNode {
  return (
    <Fold title="Proof" summary={`Up to ${cell.proofSeconds ?? DEFAULT_PROOF_SECONDS} s`} needed={faults.length > 0}>
      <div className="settings">
        <NumberField
          label="Seconds allowed"
          value={cell.proofSeconds}
          placeholder={String(DEFAULT_PROOF_SECONDS)}
          invalid={hasFault(faults, "proofSeconds")}
          onChange={(proofSeconds) => edit((own) => ({ ...own, proofSeconds }))}
        />
      </div>
      <FaultList faults={faults} />
    </Fold>
  );
}
