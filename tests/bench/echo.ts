// The least that a Deno daemon can be: it answers each request with nil, and imports nothing.
const chunk = new Uint8Array(1024);
while (Deno.stdin.readSync(chunk) !== null) {
  const id = chunk.subarray(2, chunk[2] < 0x80 ? 3 : chunk[2] === 0xcc ? 4 : 5);
  Deno.stdout.writeSync(new Uint8Array([0x94, 1, ...id, 0xc0, 0xc0]));
}
