// A worksheet's text doesn't wrap across cells, so lines are broken here. Widths are in digits of the default font,
// as column widths are, and err on the wide side.

const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ iljI.,:;'|!]/, 0.55],
  [/[ftr()[\]/-]/, 0.75],
  [/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]/, 0.8],
  [/[mwMW@%—…]/, 1.8],
  [/[A-Z&]/, 1.3],
  [/[ -~]/, 1.05],
  [/[\u2E80-\u{10FFFF}]/u, 2.3],
];

function widthOf(character: string): number {
  return WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.3;
}

const ASCII_WIDTHS = Array.from({ length: 128 }, (_, code) => widthOf(String.fromCharCode(code)));

export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += ASCII_WIDTHS[character.charCodeAt(0)] ?? widthOf(character);
  return width;
}

/** Excel shows a text-formatted cell that is any longer as ####. */
const MOST_CHARACTERS = 255;

/** At least one line. Only the spaces at a break are dropped; a word that is too long is split. */
export function wrap(text: string, width: number): string[] {
  const fits = (line: string): boolean => line.length <= MOST_CHARACTERS && textWidth(line) <= width;
  return text.split(/\r\n|[\r\n]/).flatMap((paragraph) => {
    const lines: string[] = [];
    let line = "";
    for (const word of paragraph.match(/ *[^ ]+/g) ?? []) {
      const bare = word.replace(/^ +/, "");
      if (fits(line + word)) line += word;
      else if (line && fits(bare)) {
        lines.push(line);
        line = bare;
      } else {
        for (const character of word) {
          if (line && !fits(line + character)) {
            lines.push(line);
            line = "";
          }
          line += character;
        }
      }
    }
    return [...lines, line];
  });
}
