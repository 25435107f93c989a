import { APPLICATIONS, writeManifest } from "./manifest.mjs";

for (const application of /** @type {const} */ (["excel", "word"])) {
  writeManifest(application);
  console.log(`Wrote ${APPLICATIONS[application].file}`);
}
