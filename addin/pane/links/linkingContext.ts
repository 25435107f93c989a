import { createContext } from "react";

/** Opens the dialog that makes a link, on a variable of that cell. There is none outside Excel. */
export const LinkingContext = createContext<((from: { cellId?: number }) => void) | undefined>(undefined);
