import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { briefTable, notesOn, readCsv as read } from "../testing/imported";
import { readDataFile } from "./read";

const labView = (columns: string, ...lines: string[]): string =>
  ["LabVIEW Measurement\t", "Writer_Version\t2", `X_Columns\t${columns}`, "***End_of_Header***", "", ...lines].join(
    "\n",
  );
const segment = (start: string): string =>
  `Samples\t2\nY_Unit_Label\tN\nX_Dimension\tTime\nX0\t${start}\nDelta_X\t2,5E-1\n***End_of_Header***\nX_Value\tF\tComment`;

test.each([
  ["pandas' named index", ",x,F\n,m,N\npart,,\na,1,2\nb,3,4", "x [m] 1 3; F [N] 2 4"],
  ["pandas' named index of numbers", ",x,F\n,m,N\nrun,,\n7,1,2\n8,3,4", "run [] 7 8; x [m] 1 3; F [N] 2 4"],
  ["pandas' named levels", "of,x,F\nunit,m,N\n0,1,2", "of [] 0; x [m] 1; F [N] 2"],
  ["pandas' numbered columns", ",0,1\na,5,6\nb,7,8", "Col0 [] 5 7; Col1 [] 6 8"],
  ["a printed frame", "   x [m]  F [N]\n0    1.5     20\n1    2.5     40\n", "Col1 [] 0 1; x [m] 1.5 2.5; F [N] 20 40"],
  ["a printed table with a blank", "a    b    c\n1         3\n4    5    6\n", "a [] 1 4; b []  5; c [] 3 6"],
  ["French thousands among spaces", "a b\n1,5 1\u202f200\n2,5 3\u202f400\n", "a [] 1.5 2.5; b [] 1200 3400"],
  ["groups of columns", "Load [N],Load [N]\nmin,max\n1,2", "LoadMin [N] 1; LoadMax [N] 2"],
  ["words below names with units", "x [m],F [N]\nfloat,float\n1,2", "x [m] 1; F [N] 2"],
  ["units that are written twice", "Length,Load\nm,N\n[m],[N]\n1,2", "Length [m] 1; Load [N] 2"],
  ["units after 'in'", "Length,Load\nin mm,in N\n1,2", "Length [mm] 1; Load [N] 2"],
  ["symbols below a title of two fields", "Bench test, rig 4\nt,V\n1,2", "t [] 1; V [] 2"],
  ["units that could be symbols", "Total mass,Cell voltage\nt,V\n1,2", "TotalMass [t] 1; CellVoltage [V] 2"],
  ["symbols below their quantities", "Time,Force\nt,F\n1,2", "t [] 1; F [] 2"],
  ["symbols between quantities and units", "Time,Force\nt,F\ns,N\n1,2", "t [s] 1; F [N] 2"],
  ["everyday units of one letter", "Tank volume,Tank level\nL,m\n1,2", "TankVolume [L] 1; TankLevel [m] 2"],
  ["years as names", "Part,2020,2021\nA,1,2", "Col2020 [] 1; Col2021 [] 2"],
  ["years as data", "2020,2021\n2021,2022", "Col1 [] 2020 2021; Col2 [] 2021 2022"],
  ["a total with no label", "x,F\n1,20\n2,40\n,60", "x [] 1 2; F [] 20 40"],
  ["a last row that only happens to be the sum", "x,F\n1,20\n2,40\n\n3,60", "x [] 1 2 3; F [] 20 40 60"],
  ["a second run in other units", "x,F\nm,N\n1,2\n3,4\nx,F\nmm,kN\n5,6", "x [m] 1 3; F [N] 2 4"],
  ["an infinite first value", "Force\ninf\n2", "Force [] inf 2"],
  ["Unicode's line ends", "x,F\u20281,2\x853,4\u2028", "x [] 1 3; F [] 2 4"],
  ["one row below a title with another separator", "Rig; 4\nx,F\nm,N\n1.5,2", "x [m] 1.5; F [N] 2"],
  ["one row above a remark with another separator", "x;F\n1.5;2\n\nmeasured on rig, 4", "x [] 1.5; F [] 2"],
  ["inch marks", 'd,n\n1.5",2', "d [in] 1.5; n [] 2"],
  ["Rigol's older export", "X,CH1\nSecond,Voltage\n-1.5E00,4E-02", "X [second] -1.5; CH1 [V] 0.04"],
  ["units among settings", "Horizontal Units,s\nVertical Units,A\nTIME,CH1\n1,2\n3,4", "TIME [s] 1 3; CH1 [A] 2 4"],
  [
    "LabVIEW's segments without times",
    labView("No", segment("0"), "\t1,5", "\t2,5", segment("10"), "\t3,5"),
    "Time [s] 0 0.25 10; F [N] 1.5 2.5 3.5",
  ],
  [
    "LabVIEW's channels with times of their own",
    labView("Multi", "Y_Unit_Label\tV\t\tV", "X_Dimension\tTime\t\tTime", "X_Value\tU\tX_Value\tp (bar)", "0\t1\t2\t3"),
    "Time [s] 0; U [V] 1; Time_2 [s] 2; p [bar] 3",
  ],
])("the table is read from %s", (_, text, table) => {
  expect(read(text)).toBe(table);
});

test.each([
  ["Length,Load\nm,N\nft,lbf\n1,2", "Length has two units, m and ft"],
  ["Length,Load\nfurlongs,blobs\n1,2", "doesn't know, blobs"],
  ["x [m],F\n1.5±0.1,2", "x [m] holds no plain numbers"],
  ["x,F,\n1,1,200\n2,900,", "Column 3 has no name"],
  ["Part,2020,2021\nA,1,2", "The numbers in row 1 were taken for names"],
  ["Inlet (C),x\n1,2", "Inlet is in coulombs. If it is a temperature"],
  ["Item;F\n1.1;1,200", "1,200 in row 2 was read as 1200"],
])("%j gets the note %s", (text, note) => {
  expect(notesOn(text)).toContain(note);
});

test("whole numbers beside 1,200 show that its mark may group thousands", () => {
  for (const text of ['x,F\n1,"1,200"\n2,900', "x;F\n1;1.200\n2;900"])
    expect(read(text)).toBe("x [] 1 2; F [] 1200 900");
  for (const text of ["x;F\n1;1,200\n2;900", "F\n1.200\n900"]) expect(() => read(text)).toThrow("which could be");
});

test.each([
  ["PRESSURE [PA]", "Pa"],
  ["CURRENT [PA]", "pA"],
  ["C [PF]", "pF"],
  ["V [M/S]", "m/s"],
  ["V [MM/S]", "mm/s"],
  ["V [KM/H]", "km/h"],
  ["TIME [H]", "h"],
  ["MASS [T]", "t"],
  ["B [T]", "T"],
  ["inductance [h]", "H"],
  ["Force (lb)", "lbf"],
  ["Torque (in lb)", "lbf·in"],
  ["A (sq in)", "in²"],
  ["Strain [µε]", "µm/m"],
])("the unit of %s is %s", (header, unit) => {
  expect(read(`${header},z\n1,2`)).toContain(` [${unit}] 1;`);
});

test("UTF-32 is read, and so is wide text that is filled up with zeros", async () => {
  const text = "Δt,b\n1,2\n";
  const wide = (mark: string) => Buffer.from(Uint32Array.from(mark + text, (one) => one.codePointAt(0)!).buffer);
  const filled = Buffer.concat([Buffer.from(text, "utf16le"), Buffer.alloc(512)]);
  for (const bytes of [wide(""), wide("").swap32(), wide("\ufeff"), wide("\ufeff").swap32(), filled])
    expect(briefTable(await readDataFile(bytes, "a.csv"))).toBe("Δt [] 1; b [] 2");
});

test("a web page keeps its exponents, and its cells apart without their end tags", async () => {
  const page = "<table><tr><th>A [m<sup>2</sup>]<th>n<tr><td>1.5×10<sup>3</sup><td>2</table>";
  expect(briefTable(await readDataFile(Buffer.from(page), "a.xls"))).toBe("A [m²] 1500; n [] 2");
});

test.each(["xlsx", "xls"] as const)("dates, truth values and errors of an .%s file are text", async (bookType) => {
  const rows = [
    ["Day", "Done", "x"],
    [{ t: "n", v: 366, z: "yyyy-mm-dd" }, true, 1],
    [{ t: "n", v: 0, z: "yyyy-mm-dd" }, false, { t: "e", v: 7 }],
  ];
  const book = { ...utils.book_new(utils.aoa_to_sheet(rows)), Workbook: { WBProps: { date1904: true } } };
  const table = await readDataFile(write(book, { type: "buffer", bookType }), "a");
  expect([briefTable(table), table.labels?.texts]).toEqual([
    "x [] 1 #DIV/0!",
    ["1905-01-01, TRUE", "1904-01-01, FALSE"],
  ]);
});

test.each([
  ['0.0 "mm";[Red]\\-0.0 "mm"', "x [mm] 45000"],
  ["0.0\\ \\k\\N", "x [kN] 45000"],
  ['0.0,"kN"', "x [] 45000"],
  ["dd.mm.yyyy", "2023-03-15"],
])("a cell in the format %s is read as %s", async (z, expected) => {
  const sheet = utils.aoa_to_sheet([
    ["x", "y"],
    [{ t: "n", v: 45000, z, w: "-" }, 1],
  ]);
  const table = await readDataFile(write(utils.book_new(sheet), { type: "buffer", bookType: "xlsx" }), "a");
  expect(table.labels?.texts[0] ?? briefTable(table).split(";")[0]).toBe(expected);
});

test("an .ods format that shows thousands doesn't give its unit to the stored number", async () => {
  const sheet = utils.aoa_to_sheet([["F"], [{ t: "n", v: 12000, z: '0.0"kN"' }]]);
  const parts = unzipSync(write(utils.book_new(sheet), { type: "buffer", bookType: "ods" }));
  const read = async () => briefTable(await readDataFile(zipSync(parts), "a"));
  expect(await read()).toBe("F [kN] 12000");
  const content = strFromU8(parts["content.xml"]!);
  parts["content.xml"] = strToU8(content.replaceAll("<number:number ", '<number:number number:display-factor="1000" '));
  expect(await read()).toBe("F [] 12000");
});
