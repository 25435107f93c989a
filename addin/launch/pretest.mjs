import { install } from "./install.mjs";
import { main } from "./run.mjs";

await main(() => install());
