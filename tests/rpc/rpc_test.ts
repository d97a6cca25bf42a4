import assert from "node:assert/strict";
import { decodeMultiStream, encode, ExtData } from "@msgpack/msgpack";
import * as fc from "fast-check";
import { Refusal } from "../../src/refusal.ts";
import { parseTemplate } from "../../src/comment/languages/commentstring.ts";
import { CorruptStream, Frames } from "../../src/rpc/frames.ts";
import { decode, encode as encodeText } from "../../src/rpc/bytes.ts";
import { ROOT } from "../support/editor.ts";

const SCALE = Number(Deno.env.get("SOTTO_FUZZ") ?? 1);

const value = fc.oneof(
  fc.jsonValue({ maxDepth: 3 }),
  fc.uint8Array({ maxLength: 300, size: "max" }),
  fc.nat(70000).map((length) => "x".repeat(length)),
  fc.nat(40).map((length) => [new ExtData(1, new Uint8Array(length)), Array(length).fill(-length * 999)]),
);

Deno.test("frames come out whole, however the stream is cut", async () => {
  const property = fc.property(
    fc.array(value, { maxLength: 5 }),
    fc.array(fc.nat(300), { minLength: 1 }),
    (values, cuts) => {
      const sent = values.map((value) => encode(value));
      const stream = new Uint8Array(sent.flatMap((bytes) => [...bytes]));
      const [frames, received, reused] = [new Frames(), [], new Uint8Array(301)];
      for (let at = 0, turn = 0; at < stream.length; turn++) {
        const chunk = stream.subarray(at, at += 1 + cuts[turn % cuts.length]);
        reused.set(chunk);
        for (const frame of frames.push(reused.subarray(0, chunk.length))) received.push(frame.slice());
      }
      assert.deepEqual(received, sent);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 200 * SCALE });
});

Deno.test("random bytes give frames that lose none of them, or are called corrupt", async () => {
  const property = fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => {
    const received = [];
    try {
      for (const frame of new Frames().push(bytes)) received.push(...frame);
    } catch (error) {
      assert.ok(error instanceof CorruptStream);
    }
    assert.deepEqual(received, [...bytes.subarray(0, received.length)]);
  });
  await fc.assert(property, { seed: 6, numRuns: 1000 * SCALE });
});

Deno.test("any bytes survive the trip through text", async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0xed, 0xb3, 0xbf, 0xf0, 0x9f, 0x80, 0xef, 0xbb, 0xe0, 0xf4));
  const property = fc.property(fc.array(byte), (bytes) => {
    assert.deepEqual([...encodeText(decode(new Uint8Array(bytes)))], bytes);
  });
  await fc.assert(property, { seed: 7, numRuns: 2000 * SCALE });
});

Deno.test("a commentstring gives markers that stand in it, or a refusal of one line", async () => {
  const property = fc.property(
    fc.array(fc.constantFrom("%s", "%", "s", " ", "\n", "\t", "\\", "#", "*/", "é")),
    (parts) => {
      const template = parts.join("");
      try {
        const { open, close } = parseTemplate(template);
        assert.ok(open !== "" && template.includes(open) && template.includes(close) && !(open + close).includes("\n"));
      } catch (error) {
        assert.ok(error instanceof Refusal && !error.message.includes("\n"), error);
      }
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 1000 * SCALE });
});

function startDaemon() {
  const process = new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-read", "--config", `${ROOT}/deno.json`, `${ROOT}/src/comment/daemon/main.ts`],
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const [writer, messages] = [process.stdin.getWriter(), decodeMultiStream(process.stdout)];
  return {
    send: (...frames) => writer.write(new Uint8Array(frames.flatMap((frame) => [...frame]))),
    async reply() {
      for (;;) {
        const { value } = await messages.next();
        if (value[0] === 1) return value;
      }
    },
    async end() {
      await writer.close();
      await Array.fromAsync(messages);
      return (await process.status).code;
    },
  };
}

const EDIT = {
  ...{ action: "toggle", style: "line", motion: "line", range: [0, 0, 0, 0], cursor: [0, 0], timeout: 2000 },
  ...{ filetype: "sh", commentstring: "", padding: true },
  sync: { buffer: 1, tick: 1, count: 1, filetype: "sh", name: "", text: "a" },
};

Deno.test("the daemon answers in order, names what is wrong with a message, and ends with its input", async () => {
  const daemon = startDaemon();
  const edit = encode([0, 6, "edit", [EDIT]]);
  await daemon.send(
    encode("noise"),
    encode([0, 1, "fly", [{}]]),
    encode([0, 2, 7, []]),
    encode([0, 3, "edit", [{ ...EDIT, style: "bold" }]]),
    encode([0, 4, "edit", [{ ...EDIT, range: [0, 0, 9, 0] }]]),
    encode([0, 5, "edit", [{ ...EDIT, sync: { buffer: 1, tick: 3, base: 2, count: 1 } }]]),
    edit.subarray(0, 20),
  );
  assert.deepEqual(await daemon.reply(), [1, 1, 'there is no method "fly"', null]);
  assert.deepEqual(await daemon.reply(), [1, 2, "a message must have a method name and a list of parameters", null]);
  assert.deepEqual(await daemon.reply(), [1, 3, "edit.style must be one of line, block, boxed, doc, header", null]);
  assert.deepEqual(await daemon.reply(), [1, 4, "row 9 is outside the buffer", null]);
  assert.deepEqual(await daemon.reply(), [1, 5, null, { stale: true }]);
  await daemon.send(edit.subarray(20));
  assert.deepEqual((await daemon.reply())[3].steps[0].splices, [0, 1, 0, 0, "# "]);
  assert.equal(await daemon.end(), 0);
});

Deno.test("the daemon survives any value in any field of a request", async () => {
  const daemon = startDaemon();
  const key = fc.constantFrom(
    ...Object.keys(EDIT),
    "count",
    "column",
    "cells",
    "markers",
    "as",
    "insert",
    "ignored",
  );
  const property = fc.asyncProperty(
    key,
    fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(), fc.array(fc.nat(2))),
    async (key, value) => {
      await daemon.send(encode([0, 1, "edit", [{ ...EDIT, [key]: value }]]));
      const [, , error, result] = await daemon.reply();
      assert.ok(result !== null || /must be|outside the buffer|ends before|__proto__/.test(error), error);
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 300 * SCALE });
  await daemon.send([0xc1]);
  assert.equal(await daemon.end(), 1);
});
