// The explorer's process.
import { serve } from "../rpc/serve.ts";
import { Daemon } from "./daemon.ts";

await serve("explorer", (notify) => new Daemon(notify));
