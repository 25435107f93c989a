import type { Region } from "./grid";
import type { Difference } from "./history";

/** The numbers by which office.js knows events. */
const EVENTS = {
  DataChanged: 10,
  Activated: 11,
  Added: 13,
  SelectionChanged: 14,
  Deleted: 15,
  Calculated: 16,
  FormatChanged: 18,
  RowSorted: 19,
  ColumnSorted: 20,
  FormulaChanged: 23,
  ProtectionChanged: 24,
  TableDataChanged: 101,
  TableAdded: 102,
  TableDeleted: 103,
};

export type EventName = keyof typeof EVENTS;

export interface WorkbookEvent {
  name: EventName;
  details: { worksheetId: string; tableId?: string; changeType?: string; [more: string]: unknown };
}

export interface Step {
  differences: Difference[];
  events: WorkbookEvent[];
}

/** What each person who has the workbook open has for themselves. */
export class Seat {
  /** One region for each area. The first is on the active worksheet. */
  selection: Region[] = [];
  undoable: Step[] = [];
  redoable: Step[] = [];
  culture = { name: "en-US", decimal: ".", group: "," };
  /** Whether no other workbook has the focus. */
  inFront = true;
  /** `runtime.enableEvents`. */
  eventsEnabled = true;
  /** Each event that the add-in listens to, with the id of the worksheet or table, or "Workbook". */
  readonly subscribed = new Set<`${EventName} ${string}`>();

  constructor(private readonly send: (type: number, event: object, target: string) => void) {}

  hear({ name, details }: WorkbookEvent, origin: { source: string; triggerSource: string }): void {
    for (const target of ["Workbook", details.worksheetId, details.tableId]) {
      if (!this.eventsEnabled || !target || !this.subscribed.has(`${name} ${target}`)) continue;
      this.send(EVENTS[name], { ...details, ...origin }, target);
    }
  }

  /** The methods by which office.js subscribes to events of an object. */
  subscriptions(target: string, names: EventName[]): Record<string, () => void> {
    const methods = names.flatMap((name): [string, () => void][] => [
      [`_register${name.replace("Table", "")}Event`, () => void this.subscribed.add(`${name} ${target}`)],
      [`_unregister${name.replace("Table", "")}Event`, () => void this.subscribed.delete(`${name} ${target}`)],
    ]);
    return Object.fromEntries(methods);
  }
}
