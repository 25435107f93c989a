import { writeManifest } from "../manifest/manifest.mjs";
import { planStop } from "./plan.mjs";
import { LaunchError, main, runOfficeTool } from "./run.mjs";

await main(async () => {
  const commands = planStop(process.platform);
  // The tool reads the add-in's id from the manifest.
  if (commands.length > 0) writeManifest("word");
  let removed = true;
  for (const command of commands) removed = (await runOfficeTool(command)) && removed;
  if (!removed) throw new LaunchError("Calcpane couldn't be taken out of Office: the reason is above.");
  console.log(commands.length > 0 ? "Calcpane is out of Excel and Word." : "Nothing is sideloaded on this system.");
  console.log("To stop the server, press Ctrl+C where `npm start` is running.");
});
