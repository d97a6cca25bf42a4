import { Fields } from "../../src/rpc/fields.ts";
import { serve } from "../../src/rpc/serve.ts";

await serve("second", () => ({
  handle(method, params) {
    Deno.writeTextFileSync(new Fields(params[0], method).string("path"), "written");
    return { pid: Deno.pid };
  },
  close() {},
}));
