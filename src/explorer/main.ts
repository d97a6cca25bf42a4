// The explorer's process.
import { serve } from "../rpc/serve.ts";
import { Inbox } from "./channel/inbox.ts";

await serve("explorer", (notify) => new Inbox(notify));
