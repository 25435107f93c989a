import type { ReactNode, Ref } from "react";

/** Hidden. A click on it opens the system's dialog. */
export function FilePicker(props: {
  ref: Ref<HTMLInputElement>;
  accept: string;
  onPick: (file: File) => void;
}): ReactNode {
  const { ref, accept, onPick } = props;
  return (
    <input
      ref={ref}
      type="file"
      accept={accept}
      hidden
      onChange={({ target }) => {
        const file = target.files?.[0];
        if (file) onPick(file);
        // Otherwise the same file couldn't be chosen twice in a row.
        target.value = "";
      }}
    />
  );
}
