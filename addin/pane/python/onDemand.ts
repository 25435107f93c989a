import { dialogOnFirstUse } from "../loading/dialogOnFirstUse";

const dialogs = (): Promise<typeof import("./dialogs")> => import(/* webpackChunkName: "python-dialogs" */ "./dialogs");

export const TrustDialog = dialogOnFirstUse(async () => (await dialogs()).TrustDialog);
export const PythonDialog = dialogOnFirstUse(async () => (await dialogs()).PythonDialog);
