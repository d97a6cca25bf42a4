// An npm registry on this machine, with a certificate authority of its own, and a proxy that leads to it.
import { createServer } from "node:http";
import { connect } from "node:net";
import { ROOT } from "./editor.ts";
import { sh } from "./first_start.ts";

async function makeCertificates(folder) {
  await sh(
    `cd "$1"; key='-newkey rsa:2048 -nodes'
    openssl req -x509 $key -keyout ca.key -out ca.pem -subj /CN=authority -days 2
    openssl req $key -keyout key.pem -out request.pem -subj /CN=registry
    echo subjectAltName=IP:127.0.0.1 > extensions
    openssl x509 -req -in request.pem -CA ca.pem -CAkey ca.key -set_serial 1 -extfile extensions -days 2 -out cert.pem`,
    folder,
  );
  return { cert: await Deno.readTextFile(`${folder}/cert.pem`), key: await Deno.readTextFile(`${folder}/key.pem`) };
}

/** Serves the packages of deno.lock. Below `/private/` it wants the token `secret`. */
export async function startRegistry(folder) {
  const locked = Object.keys(JSON.parse(await Deno.readTextFile(`${ROOT}/deno.lock`)).npm);
  const packages = JSON.parse(await sh('cd "$1"; shift; npm pack --json --prefer-offline "$@"', folder, ...locked));
  const registry = { authority: `${folder}/ca.pem`, downloads: 0, [Symbol.asyncDispose]: () => server.shutdown() };
  const tls = await makeCertificates(folder);
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {}, ...tls }, (request) => {
    const [, base, name, file] = /^(https:..[^/]+\/(?:private\/)?)(.*?)(\/-\/.*)?$/.exec(
      decodeURIComponent(request.url),
    );
    const isLockedOut = base.endsWith("/private/") && request.headers.get("authorization") !== "Bearer secret";
    const found = packages.find((each) => each.name === name);
    if (isLockedOut || !found) return new Response("", { status: isLockedOut ? 401 : 404 });
    const { version, integrity, filename } = found;
    if (file) {
      registry.downloads++;
      return new Response(Deno.readFileSync(`${folder}/${filename}`));
    }
    const dist = { integrity, tarball: `${base}${name}/-/${filename}` };
    return Response.json({ name, "dist-tags": { latest: version }, versions: { [version]: { name, version, dist } } });
  });
  return Object.assign(registry, { port: server.addr.port, url: `https://127.0.0.1:${server.addr.port}/` });
}

/** Every tunnel ends at this port, whatever address was asked for. */
export async function startProxy(port) {
  const server = createServer().on("connect", (_request, client) => {
    const target = connect(port, "127.0.0.1", () => {
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(target).pipe(client);
    });
    client.on("error", () => target.destroy());
    target.on("error", () => client.destroy());
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, [Symbol.dispose]: () => server.close() };
}
