import { expose } from "comlink";
import { installPool } from "../../engine/tolerance/pool/pool";
import { EngineService } from "./service";
import { webThreads } from "./threads";

installPool(webThreads());
expose(new EngineService());
