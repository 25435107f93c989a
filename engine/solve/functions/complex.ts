import { ANGLE } from "../../units/dimension";
import { abs } from "../value/arithmetic";
import { despite, inTrueParts } from "../value/branches";
import { argument, conjugate, fromReal } from "../value/complex";
import { mapElements, scalar, withValue, type Scalar } from "../value/value";
import { builtin, ofScalar, type Builtin } from "./builtin";

function onElements(names: string, summary: string, change: (z: Scalar) => Scalar): Builtin {
  return builtin(names, summary, [1, 1], ([z]) => mapElements(z!, (element) => change(inTrueParts(element))));
}

export const COMPLEX: Builtin[] = [
  builtin("abs", "The magnitude, also written |x|.", [1, 1], ([x]) => abs(x!)),
  onElements("real Re", "The real part.", (z) => withValue(z, fromReal(despite(z.re, z.im)))),
  onElements("imag Im", "The imaginary part.", (z) => withValue(z, fromReal(despite(z.im, z.re)))),
  onElements("conj", "The complex conjugate.", (z) => withValue(z, conjugate(z))),
  ofScalar("angle arg", "The angle of a complex number, from −π to π.", (z) => scalar(argument(inTrueParts(z)), ANGLE)),
];
