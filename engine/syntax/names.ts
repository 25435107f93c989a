import type { Name } from "./tree";

// prettier-ignore
/** Letters that LaTeX writes as commands. */
export const LETTERS: ReadonlyMap<string, string> = new Map(Object.entries({
  alpha: "α", beta: "β", gamma: "γ", delta: "δ", epsilon: "ϵ", varepsilon: "ε", zeta: "ζ", eta: "η", theta: "θ",
  vartheta: "ϑ", iota: "ι", kappa: "κ", lambda: "λ", mu: "μ", nu: "ν", xi: "ξ", pi: "π", varpi: "ϖ", rho: "ρ",
  varrho: "ϱ", sigma: "σ", varsigma: "ς", tau: "τ", upsilon: "υ", phi: "ϕ", varphi: "φ", chi: "χ", psi: "ψ", omega: "ω",
  Gamma: "Γ", Delta: "Δ", Theta: "Θ", Lambda: "Λ", Xi: "Ξ", Pi: "Π", Sigma: "Σ", Upsilon: "Υ", Phi: "Φ", Psi: "Ψ",
  Omega: "Ω", imath: "ı", jmath: "ȷ", ell: "ℓ", hbar: "ℏ",
}));

const COMMANDS = new Map([...LETTERS].map(([command, letter]) => [letter, `\\${command}`]));

export type Accent = "vec" | "hat" | "bar" | "dot" | "ddot" | "tilde";

export const ACCENT_MARKS: Record<Accent, string> = {
  vec: "\u20d7",
  hat: "\u0302",
  bar: "\u0304",
  dot: "\u0307",
  ddot: "\u0308",
  tilde: "\u0303",
};

export interface NameParts {
  base: string;
  accent?: Accent;
  subscript: string;
  primes: number;
}

export const CONSTANTS: ReadonlySet<Name> = new Set(["e", "i", "π", "∞"]);

export function joinName({ base, accent, subscript, primes }: NameParts): Name {
  return base + (accent ? ACCENT_MARKS[accent] : "") + (subscript && `_${subscript}`) + "′".repeat(primes);
}

export function splitName(name: Name): NameParts {
  const bare = name.replace(/′+$/, "");
  const [head = "", subscript = ""] = bare.split("_");
  const accent = (Object.keys(ACCENT_MARKS) as Accent[]).find((one) => head.endsWith(ACCENT_MARKS[one]));
  const primes = name.length - bare.length;
  return { base: accent ? head.slice(0, -1) : head, ...(accent && { accent }), subscript, primes };
}

function lettersLatex(letters: string): string {
  const written = [...letters].map((letter) => (COMMANDS.has(letter) ? `${COMMANDS.get(letter)} ` : letter));
  return written.join("").trimEnd();
}

export function nameLatex(name: Name): string {
  if (name === "∞") return "\\infty";
  const { base, accent, subscript, primes } = splitName(name);
  return (
    (accent ? `\\${accent}{${lettersLatex(base)}}` : lettersLatex(base)) +
    (subscript && `_{${lettersLatex(subscript)}}`) +
    (primes ? `^{${"\\prime".repeat(primes)}}` : "")
  );
}

/** As the name of a function, a word is set upright. */
export function isWord(name: Name): boolean {
  return /^[A-Za-z][A-Za-z0-9]+$/.test(name);
}

export function calleeLatex(name: Name): string {
  return isWord(name) ? `\\mathrm{${name}}` : nameLatex(name);
}

/** `V_OUT` and `EVAmin` make `V_OUTEVAmin`. */
export function withSuffix(name: Name, suffix: string): Name {
  const parts = splitName(name);
  return joinName({ ...parts, subscript: parts.subscript + suffix });
}
