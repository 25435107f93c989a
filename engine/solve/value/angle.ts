import { Mistake } from "../../syntax/span";
import { ANGLE, DIMENSIONLESS, radians, same, withoutRadians, type Dimension } from "../../units/dimension";
import { QUANTITIES } from "../../units/table";
import type { Unit } from "../../units/unit";
import type { Scalar } from "./value";

// A radian may come and go, but that mustn't pass off the 20 of `a < 20` as radians, or a revolution as 2π unnoticed.

type Typed = Scalar["typed"];

export function typedIn({ dimension, factor, text }: Unit): Typed {
  if (!radians(dimension) || factor === 1) return undefined;
  return /rpm|rev|cycle/i.test(text) ? "turns" : text.includes("rad") ? undefined : "degrees";
}

/** Of a result whose dimension is `result`. */
export function typedOfBoth(a: Pick<Scalar, "typed">, b: Pick<Scalar, "typed">, result: Dimension): Typed {
  if (!radians(result)) return undefined;
  return a.typed === "degrees" || a.typed === "turns" ? a.typed : b.typed === "number" ? undefined : b.typed;
}

/** Throws if a number that was typed with no unit meets an angle that it is unlikely to be the radians of. */
export function checkBareAngle(a: Scalar, b: Scalar, compared: boolean): void {
  const [number, angle] = a.typed === "number" ? [a, b] : [b, a];
  if (
    number.typed !== "number" ||
    !same(number.dimension, DIMENSIONLESS) ||
    !same(angle.dimension, ANGLE) ||
    angle.loose
  )
    return;
  const pastFullTurn = compared && typeof number.re === "number" && Math.abs(number.re) > 2 * Math.PI;
  if (angle.typed === "degrees" || pastFullTurn) {
    throw new Mistake("A number beside an angle would be read as radians. Give it its unit: [deg] or [rad].");
  }
}

export const TURN_DROPPED =
  "One revolution counts as 2π here, as in v = ω·r. If the formula is per revolution, as v = π·d·n is, divide it by 1 [rev].";

/** Whether showing the value in the unit turns revolutions into 2π. Torque times speed is always meant that way. */
export function dropsTurn({ typed, dimension }: Scalar, unit: Unit): boolean {
  return typed === "turns" && !radians(unit.dimension) && !same(withoutRadians(dimension), QUANTITIES.power);
}
