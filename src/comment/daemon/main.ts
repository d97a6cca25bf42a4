// The comment daemon's process.
import { serve } from "../../rpc/serve.ts";
import { Daemon } from "./daemon.ts";

await serve("comment", (notify) => new Daemon(notify));
