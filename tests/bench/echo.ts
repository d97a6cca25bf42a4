// The least that a Deno daemon can be: it answers each request with nil, and imports nothing.
const chunk = new Uint8Array(1024);
while (await Deno.stdin.read(chunk) !== null) Deno.stdout.writeSync(new Uint8Array([0x94, 1, chunk[2], 0xc0, 0xc0]));
