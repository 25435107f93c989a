import { OnDemand } from "../loading/onDemand";

export const lists = new OnDemand(() => import(/* webpackChunkName: "navigate" */ "./lists"));

export const NOT_LOADED = "Calcpane couldn’t load its lists. Check the connection, and try again.";
