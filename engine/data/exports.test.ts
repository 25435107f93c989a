import { utils, write } from "@e965/xlsx";
import { briefTable, notesOn, readCsv as read } from "../testing/imported";
import { readDataFile } from "./read";

test.each([
  ["a Markdown table", "| t [s] | U [V] |\n|:--|--:|\n| 1 | 2 |\n| 3 | 4 |"],
  ["a printed table", "t [s]  U [V]\n=====  =====\n1  2\n3  4"],
  ["NumPy's commented header", "# made by rig 4\n# t [s] U [V]\n1.0e+00 2.0e+00\n3.0e+00 4.0e+00"],
  ["MATLAB's", "% Model: x\n% t (s)   U (V)\n1  2\n3  4"],
  ["a commented header and units", "# t,U\n# s,V\n1,2\n# paused, restarted\n3,4"],
  ["names parted by spaces over tabs", "t [s]     U [V]\n---------------\n1\t2\t\n3\t4\t"],
  ["units above the names", "s,V\nt_,U\n1,2\n3,4"],
  ["units after a slash", "t/s;U/V\n1;2\n3;4"],
  ["a logger's row below its units", "TOA5,Stn\nt,U\ns,V\nSmp,Avg\n1,2\n3,4"],
  ["settings above", "Model,X\nScale,1\nUnits,V\nt [s],U [V]\n1,2\n3,4"],
  ["a title with quotes or angle brackets", '<Rig 4>\n"Big" test\nt [s],U [V]\n1,2\n3,4'],
  ["a footer of several fields", "t [s],U [V]\n1,2\n3,4\n\nExported on Monday, by rig, lab 2\nRows,2"],
  ["lines that are each in quotes", '"t [s],U [V]"\n"1.0,2.0"\n"3.0,4.0"\n'],
  ["single quotes", "'t [s]','U [V]'\n'1','2'\n'3','4'"],
  ["a terminal's colours and a logger's zeros", "\x1b[1mt [s]\x1b[0m,U [V]\0\n1,2\n3,4\n\0\0\0\0"],
  ["a simulator's steps", "t [s]\tU [V]\nStep Information: R=1K\n1\t2\nStep Information: R=2K\n3\t4"],
  ["a smaller table before it", "x,y\n5,6\n\nt [s],U [V]\n1,2\n3,4"],
])("the table is found in %s", (_, text) => {
  expect(read(text)).toBe("t [s] 1 3; U [V] 2 4");
});

test.each([
  ["x-axis,1\ns,V\n-1.0E-03,+25E-03", "xAxis [s] -0.001; Col1 [V] 0.025"],
  ["X,CH1,Start,Increment,\nSequence,V,-3e-1,1e-1\n2,5,\n3,6,", "Time [s] -0.1 0; CH1 [V] 5 6"],
  ["Record Length,2500,,-1,5,\nHorizontal Units,s,,0,6,\nVertical Units,V,,1,7,", "Time [s] -1 0 1; Signal [V] 5 6 7"],
  ["Freq.\tV(out)\n1.0e+001\t(-3.0e+000dB,-4.5e+001°)", "Freq [Hz] 10; VOutGain [] -3; VOutPhase [deg] -45"],
  ["time\tV(in)\tV(a)\tI(R1)\n1\t2\t3\t4", "time [] 1; VIn [] 2; VA [] 3; IR1 [] 4"],
  ['"Temp, °F (S/N: 12)","RH, % (S/N: 12)"\n71,40', "Temp [°F] 71; RH [%] 40"],
  ['"a" "b"\n"1" 5 6\n"2" 7 8', "Col1 [] 1 2; a [] 5 7; b [] 6 8"],
  ["Part      Flow rate (L/min)\nBolt M8   12.5\nNut       6.5", "FlowRate [L/min] 12.5 6.5"],
  ["T [°C],10\n1,2\n3,4\n5,6", "T [°C] 1 3 5; Col10 [] 2 4 6"],
  ["Operator,Kim\nt,V\n1,2", "t [] 1; V [] 2"],
  ["Rig,North\nt,Load\n1,2", "t [] 1; Load [] 2"],
  ["Rig,North\nMin,Max\n1,2", "Min [] 1; Max [] 2"],
  ["Operator,Kim\nSamples,2\n\nPart,Load\nA,5\nB,6", "Load [] 5 6"],
  ["1,2\n3,4\nOVER,OVER\n5,6", "Col1 [] 1 3 OVER 5; Col2 [] 2 4 OVER 6"],
  ["Source,F\n,N\nA,1", "F [N] 1"],
  ["Part,x\n#1,5\n#2,n/a", "x [] 5 n/a"],
  ["Name,x\nA,1\n\nB,broken\nC,3\nD,4", "x [] 1 broken 3 4"],
  ["Name,x\nA,1\nB,2\nTotal,3\nMax,2", "x [] 1 2"],
  ["Name,x\nA,1\nN,2\nTotal,3", "x [] 1 2"],
  ["x,F\nm,N\n-,-\n1,2", "x [m] - 1; F [N] - 2"],
  ["x,y\n1\x00200,3\n4,5", "x [] 1\ufffd200 4; y [] 3 5"],
  ["Alloy,E\nSteel,205\n6061,69\nBrass,97", "E [] 205 69 97"],
  ["a,b\n1,2,check this\n3,4", "a [] 1 3; b [] 2 4"],
])("%j is read as %s", (text, table) => {
  expect(read(text)).toBe(table);
});

test("totals and statistics are left out, but not data with such labels", () => {
  expect(read("Part,F\nA,1\nB,3\nSubtotal,4\nC,2\nMin,1\nMean,2\nStd Dev,1\nMax,3")).toBe("F [] 1 3 2");
  expect(read("Part,F\nA,1\nB,3\nTotal load,4")).toBe("F [] 1 3");
  expect(read("Part,F\nA,1\nB,3\nTotal load,9")).toBe("F [] 1 3 9");
  expect(read("Corner,F\nMin,1\nTyp,2\nMax,3")).toBe("F [] 1 2 3");
  expect(read("Corner,F\nMin,1\nMean,2\nMax,3")).toBe("F [] 1 2 3");
});

test("of two tables the larger is read, and the note tells how to get the other", () => {
  const text = "a,b\n1,2\n\nx,y\n3,4\n5,6";
  expect(notesOn(text)).toContain("Another table starts in row 1");
  expect(read(text, { headerRow: 1 })).toBe("a [] 1; b [] 2");
});

test("a last row that is cut short is left out, with a note", () => {
  const text = "a,b,c\n1,2,3\n4,5.";
  expect([read(text), notesOn(text)]).toEqual([
    "a [] 1; b [] 2; c [] 3",
    expect.stringContaining("cut short in row 3"),
  ]);
});

test("prose with a number in it is no table", () => {
  expect(() => read("Dear all,\nwe have 3 things to do.\nSee you at 10\n")).toThrow("a.csv isn't a table");
});

test.each([
  ["Load (Kn)", "Load [kN]"],
  ["Load (k N)", "Load [kN]"],
  ["P [MPA]", "P [MPa]"],
  ["CURRENT [MA]", "CURRENT [mA]"],
  ["P [MW]", "P [MW]"],
  ["temp (c)", "temp [°C]"],
  ["torque (nm)", "torque [N·m]"],
  ["gap (nm)", "gap [nm]"],
  ["U (Vrms)", "U [V]"],
  ["h (W/m2K)", "h [W/(m²·K)]"],
  ["d (kg·m-3)", "d [kg/m³]"],
  ["T (Â°C)", "T [°C]"],
  ["load_kN", "load [kN]"],
  ["Time s", "Time [s]"],
  ["Channel A", "ChannelA []"],
  ["V_GS", "V_GS []"],
  ["width_in", "width_in []"],
  ["Load (min)", "LoadMin []"],
])("the header %s is %s", (header, column) => {
  expect(read(`${header},z\n1,2`)).toBe(`${column} 1; z [] 2`);
});

test("a unit that could be two is a fault, not a guess", () => {
  expect(notesOn("POWER [MW],z\n1,2")).toContain("could be mW or MW");
  expect(notesOn("Accel (g),z\n1,2")).toContain("could be gram or gravity");
  expect(() => read("Accel (g),z\n1,2")).toThrow("Unknown unit");
});

test("prefixes, mixed units and powers of ten beside the numbers are converted", () => {
  expect(read("R,C\n4.7k,100n\n1Meg,2.2u\n330,1m")).toBe("R [] 4700 1000000 330; C [] 1e-7 0.0000022 0.001");
  expect(read("R,T\n4.7K,300K")).toBe("R [] 4700; T [K] 300");
  expect(read("R,x\n4.7 kΩ,1.5×10^3\n330 Ω,2·10⁻³")).toBe("R [kΩ] 4.7 0.33; x [] 1500 0.002");
  expect(read("R [kohm],T\n4.7k,20 °C\n1,70 °F")).toBe("R [kΩ] 4.7k 1; T [] 20 °C 70 °F");
});

test("UTF-16 needs no mark, whatever letter it starts with", async () => {
  const bytes = Buffer.from("Δt,b\n1,2\n", "utf16le");
  for (const form of [bytes, Buffer.from(bytes).swap16()])
    expect(briefTable(await readDataFile(form, "a.csv"))).toBe("Δt [] 1; b [] 2");
});

test("a workbook's merged cells, numbers stored as text and units in formats are read", async () => {
  const shown = (v: number) => ({ t: "n", v, z: '0.0 "mm"' });
  const rows = [
    ["Bench test"],
    ["T [K]", "Measured"],
    [null, "F [N]", "x"],
    [300, "1,200.5", shown(2)],
    [null, 3, shown(4)],
  ];
  const sheet = {
    ...utils.aoa_to_sheet(rows),
    "!merges": ["A1:C1", "A2:A3", "B2:C2", "A4:A5"].map(utils.decode_range),
  };
  const bytes = write(utils.book_new(sheet, "Data"), { type: "buffer", bookType: "xlsx" });
  expect(briefTable(await readDataFile(bytes, "a.xlsx"))).toBe("T [K] 300 300; F [N] 1200.5 3; x [mm] 2 4");
});

test("a web page that is named .xls keeps its decimal commas", async () => {
  const page = "<html><table><tr><th>x [µm]</th><th>y</th></tr><tr><td>1,5</td><td>1.200</td></tr></table></html>";
  expect(briefTable(await readDataFile(Buffer.from(page), "a.xls"))).toBe("x [µm] 1.5; y [] 1200");
});
