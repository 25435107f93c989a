import { CUSTOM_MIXTURE, fluidOf, HUMID_AIR, type FluidCell, type FluidConfig } from "../../../sheet/fluid";
import { parseName } from "../../../syntax/parse";
import { Mistake } from "../../../syntax/span";
import type { Name } from "../../../syntax/tree";
import { parseUnit } from "../../../syntax/unit";
import type { Environment, Meaning } from "../../environment";
import { PythonFunction } from "../../python/function";
import { sentenceOf, type Target } from "../../python/protocol";
import type { PythonSession } from "../../python/session";
import type { Fault } from "../../results";
import { collecting, Faults, faultyStep, type Display, type Plan } from "../../step";
import { realPart, type Scalar } from "../../value/value";
import { elementwise } from "../dataTable/function";
import { fluidText, inputKeysOf } from "./choice";
import { propertyOf, type FluidProperty } from "./properties";

const NAME = { key: "latex" };
const FLUID = { key: "fluidConfig" };

/** Fluid cells run without trust, so a name mustn't choose another of CoolProp's backends, which load libraries and files. */
const PLAIN_NAME = /^[\w()+, -]+$/;

function checkName(name: string, plain = name): string {
  if (!PLAIN_NAME.test(plain)) throw new Mistake(`There is no fluid "${name}". Choose one from the list.`);
  return name;
}

function mixtureName({ customMixture }: FluidConfig): string {
  const parts = customMixture ?? [];
  if (parts.length < 2) throw new Mistake("A mixture needs two fluids or more. Add one.");
  if (new Set(parts.map(({ fluid }) => fluid)).size < parts.length)
    throw new Mistake("A fluid is in this mixture twice. Remove one.");
  const bad = parts.find(({ moleFraction }) => !(moleFraction! > 0));
  if (bad) throw new Mistake(`Give ${bad.fluid} a mole fraction above 0, or remove it.`);
  const total = parts.reduce((sum, { moleFraction }) => sum + moleFraction!, 0);
  if (Math.abs(total - 1) > 1e-6)
    throw new Mistake(`The mole fractions add up to ${Number(total.toPrecision(8))}. Make them add up to 1.`);
  return parts
    .map(({ fluid, moleFraction }) => `${checkName(fluid)}[${(moleFraction! / total).toFixed(15)}]`)
    .join("&");
}

function coolPropName(config: FluidConfig | undefined): string {
  if (!config) throw new Mistake("The sheet's fluid is damaged. Choose it again.");
  const { fluid } = config;
  if (fluid === CUSTOM_MIXTURE) return mixtureName(config);
  return checkName(fluid, fluid.replace(/^(?:INCOMP|IF97)::|\.mix$/i, ""));
}

interface Choice {
  target: Target;
  output: FluidProperty;
  inputs: FluidProperty[];
}

function choiceOf(cell: FluidCell, config: FluidConfig, fluid: string, faults: Fault[]): Choice | undefined {
  const seen = new Set<FluidProperty>();
  const chosen = (["output", ...inputKeysOf(cell, config)] as const).map((key) =>
    collecting(faults, { key }, () => {
      const property = propertyOf(config.fluid, cell[key] ?? "");
      if (!property) throw new Mistake(`${fluidText(config)} has no property "${cell[key] ?? ""}". Choose another.`);
      if (key !== "output" && !property.input)
        throw new Mistake(`${property.description} can't be an input. Choose another.`);
      if (seen.has(property)) throw new Mistake(`${property.description} is chosen twice. Choose another.`);
      seen.add(property);
      return property;
    }),
  );
  const [output, ...inputs] = chosen.filter((property) => property !== undefined);
  if (!output || inputs.length < chosen.length - 1) return undefined;
  const keys = inputs.map(({ key }) => key);
  if (fluid === HUMID_AIR && !keys.includes("P")) {
    faults.push({ message: "One input of humid air must be its pressure.", field: { key: "input2" } });
    return undefined;
  }
  const concentration = fluid.startsWith("INCOMP::") ? (config.incompMixConc ?? undefined) : undefined;
  return { target: { kind: "fluid", fluid, concentration, output: output.key, inputs: keys }, output, inputs };
}

function meaningOf(name: Name, choice: Choice, source: PythonFunction["source"], environment: Environment): Meaning {
  const { error } = source.definition();
  if (error) throw new Faults([{ message: sentenceOf(error), field: FLUID }]);
  const { inputs, output } = choice;
  const roles = inputs.map(({ description }) => `the ${description.replace(/,.*/, "").toLowerCase()}`);
  const ports = inputs.map(({ unit }) => [[parseUnit(unit)]]);
  const title = `the fluid property ${name}`;
  const own = new PythonFunction(source, { name, title, inputs: ports, roles }, environment);
  const result = [[parseUnit(output.unit)]];
  if (!inputs.length) return own.call([], result);
  const atState = (state: Scalar[]): Scalar => {
    state.forEach((value, at) => {
      realPart(value, `An argument of ${name}`);
      if (inputs[at]!.unit === "K" && (value.readings === 0 || value.loose === "zero"))
        throw new Mistake(`${name} needs ${roles[at]}, and not a difference or a bare 0. Give it in K, degC or degF.`);
    });
    return own.call(state, result) as Scalar;
  };
  return { kind: "function", arity: [inputs.length, inputs.length], call: (args) => elementwise(name, args, atState) };
}

export function planFluid(cell: FluidCell, display: Display, python: PythonSession): Plan {
  const faults: Fault[] = [];
  const name = collecting(faults, NAME, () => parseName(cell.latex));
  const config = fluidOf(cell, display.config);
  const fluid = collecting(faults, FLUID, () => coolPropName(config));
  const choice = config && fluid !== undefined ? choiceOf(cell, config, fluid, faults) : undefined;
  if (!name) return { steps: [], faults };
  if (!choice) return { steps: [faultyStep(cell.id, name, faults)], faults };
  const run = (environment: Environment): Meaning =>
    meaningOf(name, choice, python.sourceOf(cell.id, choice.target), environment);
  return { steps: [{ cellId: cell.id, name, field: NAME, reads: [], run }] };
}
