import type { Request } from "../../engine/tolerance/pool/protocol";
import { serve } from "../../engine/tolerance/pool/serve";

const handle = serve((reply) => postMessage(reply));
addEventListener("message", ({ data }: MessageEvent<Request>) => handle(data));
