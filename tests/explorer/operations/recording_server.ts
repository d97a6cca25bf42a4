// A language server that writes down what it hears about files. Told `hang`, it never answers a `will` request. Told
// `register`, it asks only after its start. Told `edit`, it edits `a.x`, and takes the name `sabotaged` just before
// the explorer can. Told `script`, it waits for the record to have a neighbour, and answers with what that holds.
const [record, behaviour] = Deno.args;

const files = { pattern: { glob: "**/*.{x,z}", matches: "file", options: { ignoreCase: true } } };
const folders = { scheme: "file", pattern: { glob: "**", matches: "folder" } };
const fileOperations = Object.fromEntries(["will", "did"].flatMap((tense) => [
  [`${tense}Create`, { filters: [files] }],
  [`${tense}Rename`, { filters: [files, folders] }],
  [`${tense}Delete`, { filters: [files, { scheme: "untitled", pattern: { glob: "**" } }] }],
]));

function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  Deno.stdout.writeSync(new TextEncoder().encode(`Content-Length: ${body.length}\r\n\r\n${body}`));
}

function answer(id, result) {
  send({ id, result });
}

function answerFromScript(id) {
  try {
    answer(id, JSON.parse(Deno.readTextFileSync(`${record}.json`)));
  } catch {
    setTimeout(() => answerFromScript(id), 20);
  }
}

function serve({ id, method, params }) {
  if (method === undefined) return Deno.writeTextFileSync(record, "registered\n", { append: true });
  if (behaviour === "register" && method === "initialize") return answer(id, { capabilities: {} });
  if (behaviour === "register" && method === "initialized") {
    const registration = { id: "1", method: "workspace/didRenameFiles", registerOptions: { filters: [folders] } };
    return send({ id: 1, method: "client/registerCapability", params: { registrations: [registration] } });
  }
  if (method === "initialize") {
    return answer(id, { capabilities: { textDocumentSync: { openClose: true }, workspace: { fileOperations } } });
  }
  const uris = params?.files?.flatMap(({ uri, oldUri, newUri }) => uri ?? [oldUri, newUri]) ??
    [params?.textDocument?.uri];
  if (/Files|didOpen|didClose/.test(method)) {
    Deno.writeTextFileSync(record, `${method.split("/")[1]} ${uris.join(" ")}\n`, { append: true });
  }
  if (id === undefined || behaviour === "hang") return;
  if (behaviour === "agree") return answer(id, null);
  if (behaviour === "script") return answerFromScript(id);
  if (uris[1].endsWith("/sabotaged")) Deno.writeTextFileSync(new URL(uris[1]), "");
  const start = { line: 0, character: 0 };
  answer(id, { changes: { [new URL("a.x", uris[0]).href]: [{ range: { start, end: start }, newText: "edited " }] } });
}

// One character to a byte, since the header counts bytes.
let input = "";
for await (const text of Deno.stdin.readable.pipeThrough(new TextDecoderStream("latin1"))) {
  input += text;
  for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(input));) {
    const end = header[0].length + Number(header[1]);
    if (input.length < end) break;
    serve(JSON.parse(input.slice(header[0].length, end)));
    input = input.slice(end);
  }
}
