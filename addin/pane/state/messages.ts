import { Store } from "./store";

export interface Notice {
  intent: "success" | "error";
  text: string;
}

export interface Question {
  title: string;
  text: string;
  /** The labels of the two buttons. */
  yes: string;
  no?: string;
}

interface MessagesState {
  notice?: Notice;
  question?: Question & { answer: (yes: boolean) => void };
  /** What the pane is doing for the user, such as "Writing the report…". */
  busy?: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What the pane tells and asks the user. office.js makes `alert` and `confirm` throw. */
export class Messages extends Store<MessagesState> {
  constructor() {
    super({});
  }

  tell(notice: Notice | undefined): void {
    this.set({ notice });
  }

  ask(question: Question): Promise<boolean> {
    this.state.question?.answer(false);
    return new Promise((resolve) => {
      const answer = (yes: boolean): void => {
        this.set({ question: undefined });
        resolve(yes);
      };
      this.set({ question: { ...question, answer } });
    });
  }

  /** Shows `busy` while the task runs, and then what it returns or why it failed. */
  async run(busy: string | undefined, task: () => Promise<string | void>): Promise<void> {
    this.set({ notice: undefined, ...(busy && { busy }) });
    try {
      const text = await task();
      if (text) this.tell({ intent: "success", text });
    } catch (error) {
      this.tell({ intent: "error", text: messageOf(error) });
    } finally {
      if (busy) this.set({ busy: undefined });
    }
  }
}
