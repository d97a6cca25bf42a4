// The user's npm settings, for a download without npm. By itself Deno heeds only a few of them.

export type Settings = ReadonlyMap<string, string>;

const HOME = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE") ?? "";

function expandHome(path: string): string {
  return path.replace(/^~(?=[/\\])/, () => HOME);
}

function fromVariables(): Map<string, string> {
  const settings = new Map<string, string>();
  for (const [name, value] of Object.entries(Deno.env.toObject())) {
    const key = /^npm_config_(.+)/i.exec(name)?.[1];
    if (key && value) settings.set(key.startsWith("//") ? key : key.toLowerCase().replace(/\B_/g, "-"), value);
  }
  return settings;
}

function fromFile(path: string): Map<string, string> {
  const settings = new Map<string, string>();
  let text: string;
  try {
    text = Deno.readTextFileSync(path);
  } catch {
    // npm also does without a file that it cannot read.
    return settings;
  }
  for (const [, key, written] of text.matchAll(/^[ \t]*([^\s#;=]+)[ \t]*=[ \t]*(.*\S)/gm)) {
    if (!key || !written) continue;
    const value = /^(["'])(.*)\1$/.exec(written)?.[2] ?? written.replace(/\s*[#;].*/, "");
    settings.set(key, value.replace(/\$\{(\w+)\}/g, (whole, name) => Deno.env.get(name) ?? whole));
  }
  return settings;
}

export function userSettings(): Settings {
  const variables = fromVariables();
  return new Map([...fromFile(expandHome(variables.get("userconfig") ?? "~/.npmrc")), ...variables]);
}

/** The variables that make Deno reach the registry as npm would. */
export function networkVariables(settings: Settings): Record<string, string> {
  const setting = (key: string) => settings.get(key)?.replace(/^(null|false)$/, "");
  const variable = (name: string) => Deno.env.get(name) || Deno.env.get(name.toLowerCase());
  const proxy = setting("https-proxy") || setting("proxy");
  const variables = {
    DENO_CERT: variable("DENO_CERT") || expandHome(setting("cafile") ?? "") || variable("NODE_EXTRA_CA_CERTS"),
    DENO_TLS_CA_STORE: variable("DENO_TLS_CA_STORE") || "mozilla,system",
    SSL_CERT_FILE: variable("SSL_CERT_FILE"),
    SSL_CERT_DIR: variable("SSL_CERT_DIR"),
    HTTPS_PROXY: proxy || variable("HTTPS_PROXY"),
    HTTP_PROXY: proxy || variable("HTTP_PROXY"),
    ALL_PROXY: variable("ALL_PROXY"),
    NO_PROXY: setting("noproxy") || variable("NO_PROXY"),
  };
  return Object.fromEntries(Object.entries(variables).flatMap(([name, value]) => value ? [[name, value]] : []));
}
