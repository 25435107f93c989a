import { ChevronRight12Regular } from "@fluentui/react-icons";
import { useState, type ReactNode } from "react";

/** Open or shut as the user chooses, but open while it is `needed`. It stays open afterwards, under the user's hands. */
export function useOpen(needed: boolean, initially = false): [boolean, (open: boolean) => void] {
  const [open, setOpen] = useState(initially);
  if (needed && !open) setOpen(true);
  return [open || needed, setOpen];
}

interface Props {
  title: string;
  /** What it holds, in a few words, for when it is shut. */
  summary?: ReactNode;
  /** It can't be shut, as when it holds a fault. */
  needed?: boolean;
  initiallyOpen?: boolean;
  children: ReactNode;
}

export function Fold({ title, summary, needed = false, initiallyOpen, children }: Props): ReactNode {
  const [open, setOpen] = useOpen(needed, initiallyOpen);
  return (
    <div className="fold">
      <button type="button" aria-label={title} aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight12Regular />
        <span>{title}</span>
        {!open && <span className="fold-summary caption">{summary}</span>}
      </button>
      {open && (
        <div className="fold-body" role="group" aria-label={title}>
          {children}
        </div>
      )}
    </div>
  );
}
