import { Button, MessageBar, MessageBarBody, Spinner } from "@fluentui/react-components";
import { useEffect, type ReactNode } from "react";
import { usePane, useStore } from "../context";
import { ReportNotice } from "../worksheet/ReportNotice";
import { Modal } from "./Modal";
import { Notice } from "./Notice";

/** Good news goes by itself; an error stays until it is dismissed. */
const SUCCESS_MS = 10_000;

export function Notices(): ReactNode {
  const { messages, document, workbook } = usePane();
  const { notice, busy, question } = useStore(messages, (state) => state);
  const deleted = useStore(document, (state) => state.deleted.length);
  useEffect(() => {
    if (notice?.intent !== "success") return undefined;
    const timer = setTimeout(() => messages.tell(undefined), SUCCESS_MS);
    return () => clearTimeout(timer);
  }, [messages, notice]);

  return (
    <div className="notices" aria-live="polite">
      {deleted > 0 && (
        <Notice onDismiss={() => document.forgetDeleted()}>
          {deleted === 1 ? "Cell deleted." : `${deleted} cells deleted.`}{" "}
          <Button size="small" onClick={() => document.undoDelete()}>
            Undo
          </Button>
        </Notice>
      )}
      {workbook && <ReportNotice workbook={workbook} />}
      {busy !== undefined && !question && (
        <MessageBar shape="square" icon={<Spinner size="extra-tiny" />}>
          <MessageBarBody>{busy}</MessageBarBody>
        </MessageBar>
      )}
      {notice && (
        <Notice intent={notice.intent} onDismiss={() => messages.tell(undefined)}>
          {notice.text}
        </Notice>
      )}
    </div>
  );
}

export function QuestionDialog(): ReactNode {
  const question = useStore(usePane().messages, (state) => state.question);
  if (!question) return null;
  const actions = (
    <>
      {/* The safe answer comes first, so that it has the keyboard. */}
      <Button onClick={() => question.answer(false)}>{question.no ?? "Cancel"}</Button>
      <Button appearance="primary" onClick={() => question.answer(true)}>
        {question.yes}
      </Button>
    </>
  );
  return (
    <Modal
      key={question.title}
      type="alert"
      title={question.title}
      actions={actions}
      onDismiss={() => question.answer(false)}
    >
      {question.text}
    </Modal>
  );
}
