import { answer, solved } from "../testing/sheets";

const r = String.raw;
const matrix = (text) => r`\begin{bmatrix}${text.replaceAll(";", "\\\\")}\end{bmatrix}`;

describe("values", () => {
  test.each([
    [r`-2^2+3\cdot4/6=`, "-2"],
    [r`\sqrt{3[in]^2+4[in]^2}=[in]`, "5 in"],
    [r`\frac{12[V]}{4[kohm]}=[mA]`, "3 mA"],
    [r`2[A]^2\cdot3[ohm]=`, "12 W"],
    [r`\sqrt[3]{27[m^3]}=`, "3 m"],
    [r`\sin(30[deg])=`, "0.5"],
    [r`\arctan(1)=[deg]`, "45 deg"],
    [r`atan2(-1[m],-100[cm])=[deg]`, "-135 deg"],
    [r`\log(1000)+\log_2(8)+\ln(e^2)=`, "8"],
    [r`max(1[ft],30[cm],0)=[mm]`, "304.8 mm"],
    [r`|-3[V]|=`, "3 V"],
    ["5!+0.5!^2=", "120.785398163397"],
    [r`round(2.5)-round(-0.5)=`, "4"],
    [r`stdev(2,4,4,4,5,5,7,9)^2\cdot7=`, "32"],
    [r`\sum_{i=1}^{4}(i^2)\cdot\prod_{k=1}^{3}(k)=`, "180"],
    [r`\sqrt{-4[m^2]}=`, "(2i) m"],
    [r`\frac{3+4i}{1-2i}=`, "-1 + 2i"],
    [r`e^{i\cdot\pi}=`, "-1"],
    [r`\ln(-1)=`, "3.14159265358979i"],
    [r`\cos(i)=`, "1.54308063481524"],
    [r`\sin(\arcsin(2))=`, "2"],
    [`${matrix("2&1;1&3")}^{-1}\\cdot${matrix("3[N];5[N]")}=`, "[0.8 N; 1.4 N]"],
    [`det(${matrix("0&2&0&0;1&0&0&0;0&0&3&0;0&0&1&4")})=`, "-24"],
    [`${matrix("1&2&3;4&5&6")}_{end,1:2:3}=`, "[4, 6]"],
    [r`range(0[m],0.3[m],0.1[m])=`, "[0 m; 0.1 m; 0.2 m; 0.3 m]"],
  ])("%s %s", async (latex, shown) => {
    expect(await answer(latex)).toBe(shown);
  });

  test("an undefined name stays a symbol, and its term isn't checked", async () => {
    expect((await solved("x+1[m]+1[s]="))[0]).toMatchObject({ kind: "symbolic", unknowns: ["x"] });
  });

  test("any variable is a function of others, whatever their own values", async () => {
    expect(await answer("x=0", r`y=\frac{c}{x}`, "c=2x", "y(x=4)+y(x=4,c=2)=")).toBe("2.5");
  });

  test("an argument hides the sheet's variable only in the function's own formula", async () => {
    expect(await answer("x=5", "y=2x", r`f(x)=x\cdot y`, "f(3)=")).toBe("30");
    expect(await answer("y=2x", r`f(x)=x\cdot y`, "f(3)=")).toBe("18");
  });

  test("a variable may have the name of a function, or of a property of objects", async () => {
    expect(await answer("count=2", "constructor=3", r`count(4,5,6)\cdot count\cdot constructor=`)).toBe("18");
  });
});

describe("float noise", () => {
  test.each([
    ["0.1+0.2-0.3=", "0"],
    ["100.1-100-0.1=", "0"],
    [r`\sum_{n=1}^{1000}(0.1)-100=`, "0"],
    [r`\sin(\pi)=`, "0"],
    [r`floor(\frac{48[in]}{1[ft]})=`, "4"],
    [r`ceil(3\cdot1.1\cdot10)=`, "33"],
    ["floor(3.99999999999)=", "3"],
    ["1e-30+2e-30=", "3×10⁻³⁰"],
    [r`\sin(1e-20)=`, "1×10⁻²⁰"],
  ])("%s %s", async (latex, shown) => {
    expect(await answer(latex)).toBe(shown);
  });

  test("a small difference that isn't noise is kept", async () => {
    expect((await solved("1+1e-13-1="))[0].re / 1e-13).toBeCloseTo(1, 2);
  });
});

describe("temperatures and angles", () => {
  test.each([
    ["-40[degF]=[degC]", "-40 °C"],
    ["38.1[degC]-31[degC]=[degC]", "7.1 Δ°C"],
    ["300[K]-280[K]=[degF]", "36 Δ°F"],
    ["25[degC]-5[K]=[degC]", "20 °C"],
    ["25[degC]-280[K]=[degC]", "18.15 Δ°C"],
    [r`25[degC]+2[W]\cdot30[degC/W]=[degC]`, "85 °C"],
    [r`\frac{20[degC]+30[degC]}{2}=[degC]`, "25 °C"],
    [r`20[degC]+0.5\cdot(30[degC]-20[degC])=[degC]`, "25 °C"],
    [r`100[ppm/degC]\cdot(85[degC]-25[degC])=[percent]`, "0.6 %"],
    [r`2[W]\cdot30[degC/W]=[degC]`, "60 Δ°C"],
    [r`2[W]\cdot30[K/W]=[degF]`, "108 Δ°F"],
    [r`\frac{900[J]}{2[kg]\cdot450[J/(kg\cdot degC)]}=[degC]`, "1 Δ°C"],
    [r`\sqrt{(23[degC]-20[degC])^2+(24[degC]-20[degC])^2}=[degC]`, "5 Δ°C"],
    [r`300[K]\cdot\frac{30[degC]-20[degC]}{10[deltaC]}=[degC]`, "26.85 °C"],
    [r`\frac{600[J]}{1[kg]\cdot2[J/(kg\cdot K)]}=[degC]`, "26.85 °C"],
    [r`90[deg]+\frac{\pi}{2}=[deg]`, "180 deg"],
    [r`10[N\cdot m]\cdot2[rad/s]=`, "20 W"],
    [r`2[rad/s]\cdot3[m]=[m/s]`, "6 m/s"],
    [r`2\pi[rad]\cdot50[Hz]=[rpm]`, "3000 rpm"],
  ])("%s %s", async (latex, shown) => {
    expect(await answer(latex)).toBe(shown);
  });
});

test("a revolution that turns into 2π is pointed out, except in a power", async () => {
  const queries = [
    r`n\cdot10[cm^3]=[L/min]`,
    r`\frac{n\cdot10[cm^3]}{1[rev]}=[L/min]`,
    r`n\cdot1[N\cdot m]=`,
    "n=[rad/s]",
  ];
  const results = (await solved("n=1800[rpm]", ...queries)).slice(1);
  expect(results.map(({ warning }) => warning?.includes("2π") ?? false)).toEqual([true, false, false, false]);
  expect(results[1].text).toBe("18 L/min");
});

describe("mistakes", () => {
  test.each([
    ["5[V]+2[ohm]=", "2[ohm]", "Can't add Ω to V. Did you mean to multiply by a current?"],
    ["5[V]-2=", "2", "Give the number its unit, such as [V]"],
    ["5[mm]=[s]", "[s]", "can't be shown in s"],
    ["60[rpm]=[Hz]", "[Hz]", "2π"],
    ["1[Hz]+1[rad/s]=", "1[rad/s]", "2π"],
    [r`1+\sin(2[m])=`, r`\sin(2[m])`, "must be a plain number, but is in m"],
    ["2^{1[s]}=", "2^{1[s]}", "An exponent must be a plain number"],
    [r`1+\frac{1}{0.3-0.1-0.2}=`, r`\frac{1}{0.3-0.1-0.2}`, "divides by zero"],
    [r`\tan(90[deg])=`, r`\tan(90[deg])`, "no tangent"],
    [r`\ln(0)=`, r`\ln(0)`, "no logarithm"],
    ["10^{400}=", "10^{400}", "too large"],
    ["max(1,i)=", "max(1,i)", "must be real"],
    ["max(0,-5[degC])=", "max(0,-5[degC])", "0 °C or 0 K"],
    ["20[degC]+10[degC]=[degC]", "[degC]", "adds temperatures"],
    [r`max(2[W]\cdot30[K/W],40[degC])=`, "max", "difference of temperatures against a temperature"],
    ["-(40[degC])=[degC]", "[degC]", "opposite of a temperature"],
    [r`2\cdot15[deg]+5=`, "5", "read as radians"],
    [r`min(\arctan(1),20)=`, "min", "read as radians"],
    ["Sin(1)=", "Sin", "Did you mean sin?"],
    ["sin(1,2)=", "sin", "takes 1 argument, not 2"],
    [`inv(${matrix("1&2&3;4&5&6;7&8&9")})=`, "inv", "singular"],
    [`inv(${matrix(".1&.2&.3&.4;.5&.6&.7&.8;.9&1&1.1&1.2;1.3&1.4&1.5&1.7")})=`, "inv", "singular"],
    [`${matrix("1&2")}_{1,3}=`, "3", "There is no column 3"],
    ["range(10^{10})=", "range", "too large"],
    [r`\sum_{n=1}^{10^{13}}(\sin(n^2))=`, r`\sum`, "limit"],
  ])("%s is refused at %s", async (latex, place, message) => {
    const [fault] = (await solved(latex))[0].faults;
    expect(fault.message).toContain(message);
    expect(latex.slice(fault.span.start, fault.span.end).slice(0, place.length)).toBe(place);
  });

  test("a mistake inside another cell's formula names that cell's variable", async () => {
    expect(await answer("x=1[m]", "y=x+1[m]", "z=2y", "z(x=1[s])=")).toMatch(/^error: In y: Can't add m to s/);
  });
});
