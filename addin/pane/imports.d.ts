// What webpack makes of the files that aren't code.

declare module "*.css";

declare module "*.epxyz" {
  const text: string;
  export default text;
}
