// Imports point toward the pure parts and the host, neither service imports the other, and there is no cycle.
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { ROOT } from "./support/editor.ts";

/** For each part, what it may import besides itself. The first part whose path starts a file's holds that file. */
const HOST = ["src/refusal.ts", "src/rpc/"];
const COMMENT = [...HOST, "src/hooks/", "src/comment/"];
const TYPESCRIPT = {
  "src/refusal.ts": [],
  "src/rpc/": [],
  "src/install/": [],
  "src/hooks/api.ts": ["src/comment/engine/", "src/explorer/"],
  "src/hooks/": HOST,
  "src/comment/engine/": [],
  "src/comment/languages/": ["src/refusal.ts", "src/comment/engine/"],
  "src/comment/syntax/": ["src/refusal.ts", "src/comment/engine/", "src/comment/languages/"],
  "src/comment/compat/": [...HOST, "src/comment/engine/"],
  "src/comment/daemon/": COMMENT,
  "src/comment/cli/": COMMENT,
  "src/comment/": COMMENT,
  "src/explorer/": [...HOST, "src/hooks/"],
};
const FRONT_DOORS = ["src/comment/daemon/", "src/comment/cli/"];

const SHARED = ["lua/sotto/host/", "lua/sotto/config.lua"];
const LUA = {
  "lua/sotto/host/": [],
  "lua/sotto/comment/": [...SHARED, "lua/sotto/compat/ts_context.lua"],
  "lua/sotto/explorer/": SHARED,
};

function filesIn(folder, extension) {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return filesIn(`${folder}/${name}`, extension);
    return name.endsWith(extension) ? [`${folder}/${name}`] : [];
  });
}

function graphOf(files, pattern, resolve) {
  return new Map(files.map((file) => {
    const specifiers = [...Deno.readTextFileSync(`${ROOT}/${file}`).matchAll(pattern)].map((match) => match[1]);
    return [file, specifiers.map((specifier) => resolve(specifier, file)).filter(Boolean)];
  }));
}

const typescript = graphOf(
  filesIn("src", ".ts"),
  /(?:from |import\(?) ?"(\.[^"]+\.ts)"/g,
  (specifier, file) => join(dirname(file), specifier),
);
const luaFiles = filesIn("lua", ".lua");
// A module's name in the keys of a map is no import, since it is looked up when they are typed.
const lua = graphOf(luaFiles, /(?<![>\w] ?lua |")\brequire\('([\w.]+)'\)/g, (name) => {
  const stem = `lua/${name.replaceAll(".", "/")}`;
  return luaFiles.find((file) => file === `${stem}.lua` || file === `${stem}/init.lua`);
});

function forbidden(graph, rules) {
  return [...graph].flatMap(([file, imports]) => {
    const part = Object.keys(rules).find((path) => file.startsWith(path));
    const isAllowed = (target) => {
      if (target.startsWith(part) && !FRONT_DOORS.some((door) => door !== part && target.startsWith(door))) return true;
      return !FRONT_DOORS.some((door) => target.startsWith(door)) &&
        rules[part].some((path) => target.startsWith(path));
    };
    return part ? imports.filter((target) => !isAllowed(target)).map((target) => `${file} -> ${target}`) : [];
  });
}

function cycles(graph) {
  const found = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return found.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    if (done.has(file)) return;
    for (const target of new Set(graph.get(file))) if (target !== file) visit(target, [...path, file]);
    done.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return found;
}

Deno.test("every TypeScript file belongs to a part, and imports only what that part may", () => {
  const parts = Object.keys(TYPESCRIPT);
  assert.deepEqual([...typescript.keys()].filter((file) => !parts.some((part) => file.startsWith(part))), []);
  assert.deepEqual(forbidden(typescript, TYPESCRIPT), []);
});

Deno.test("the Lua host requires no service, and neither service the other", () => {
  assert.deepEqual(forbidden(lua, LUA), []);
});

Deno.test("no import leads back to its file", () => {
  assert.deepEqual([...cycles(typescript), ...cycles(lua)], []);
});

Deno.test("the checks see the imports, a wrong direction and a cycle", () => {
  assert.ok(typescript.get("src/comment/daemon/main.ts").includes("src/rpc/serve.ts"));
  assert.ok(lua.get("lua/sotto/comment/daemon.lua").includes("lua/sotto/host/daemon.lua"));
  const wrong = new Map([["src/rpc/a.ts", ["src/comment/b.ts"]], ["src/comment/b.ts", ["src/rpc/a.ts"]]]);
  assert.deepEqual(forbidden(wrong, TYPESCRIPT), ["src/rpc/a.ts -> src/comment/b.ts"]);
  assert.equal(cycles(wrong).length, 1);
});
