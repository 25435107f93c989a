import type { Host } from "./host";

/** The application around the page. The Excel or Word layer is loaded only where it is needed. */
export async function connectHost(): Promise<Host> {
  if (typeof Office === "undefined") return { kind: "browser" };
  const { host } = await Office.onReady();
  if (host === Office.HostType.Excel) {
    requireSet("ExcelApi", "1.14", "Excel");
    return (await import(/* webpackChunkName: "excel" */ "./excel/host")).excelHost();
  }
  if (host === Office.HostType.Word) {
    requireSet("WordApi", "1.3", "Word");
    return (await import(/* webpackChunkName: "word" */ "./word/host")).wordHost();
  }
  return { kind: "browser" };
}

// The manifests ask for the same sets, but a sideloaded add-in can be started without that check.
function requireSet(set: string, version: string, application: string): void {
  if (Office.context.requirements.isSetSupported(set, version)) return;
  throw new Error(
    `This ${application} is too old for Calcpane: it lacks ${set} ${version}. Update Office, or use Microsoft 365.`,
  );
}
