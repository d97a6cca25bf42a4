-- The environments of the programs that the plugin starts. Each is whole, so a job takes it with `clear_env`.
local M = {}

---What makes Deno load other code, refuse to start, or look for its packages elsewhere.
local STEERS_DENO = {
  '^DENO_',
  '^OTEL_DENO',
  '^TOKIO_',
  '^JSR_URL$',
  '^NPM_CONFIG_',
  '^NODE_OPTIONS$',
  '^NODE_CHANNEL_',
  '^NODE_DEBUG',
  '^NODE_EXTRA_CA_CERTS$',
  '^NODE_UNIQUE_ID$',
  '^NODE_V8_COVERAGE$',
  '^FORCE_COLOR$',
}

---A hook may have been granted a token, and a `deno` that is a wrapper script may need to find the real one.
local HARMLESS = { '_TOKEN$', '^DENO_INSTALL', '^DENO_VERSION$' }

local STEERS_DOWNLOADS = { '^NPM_CONFIG_', '^NODE_EXTRA_CA_CERTS$', '^DENO_CERT$', '^DENO_TLS_CA_STORE$' }

---@param name string
---@param patterns string[]
---@return boolean
local function is_among(name, patterns)
  for _, pattern in ipairs(patterns) do
    if name:upper():find(pattern) then
      return true
    end
  end
  return false
end

---The user's own, without the relative entries of PATH.
---@return table<string, string>
function M.ordinary()
  return vim.tbl_extend('force', vim.fn.environ(), { PATH = require('sotto.host.programs').path() })
end

---@param cache string The folder where Deno keeps packages and compiled code.
---@return table<string, string>
function M.for_deno(cache)
  local variables = { DENO_DIR = cache, DENO_NO_PACKAGE_JSON = '1', DENO_NO_UPDATE_CHECK = '1', NO_COLOR = '1' }
  -- Where there is no Node.js, Deno would put itself on PATH under that name.
  variables.DENO_DISABLE_NODE_SHIM = '1'
  for name, value in pairs(M.ordinary()) do
    if is_among(name, HARMLESS) or not is_among(name, STEERS_DENO) then
      variables[name] = variables[name] or value
    end
  end
  return variables
end

---For src/install/main.ts, which hands the user's network settings on to npm.
---@param cache string
---@return table<string, string>
function M.for_download(cache)
  local variables = M.for_deno(cache)
  for name, value in pairs(vim.fn.environ()) do
    if is_among(name, STEERS_DOWNLOADS) then
      variables[name] = value
    end
  end
  variables.SOTTO_NODE_OPTIONS = vim.env.NODE_OPTIONS
  return variables
end

return M
