-- Chooses a Deno that works, and installs a private one with npm where there is none. Call it from a coroutine.
local M = {}

local fn = vim.fn
local deps = require('sotto.host.deps')
local environment = require('sotto.host.environment')
local log = require('sotto.host.log')
local process = require('sotto.host.process')
local programs = require('sotto.host.programs')

local OLDEST_MAJOR, OLDEST_MINOR = 2, 4
local PRIVATE_VERSION = '2.9.6'

---@param deno string
---@return string? version If this Deno will do.
---@return string? fault If not, with its cure.
local function examine(deno)
  local options = { env = environment.for_deno(deps.home), cwd = deps.root, seconds = 30 }
  local ok, output = process.run({ deno, '--version' }, options)
  local version, major, minor = ('\n' .. output):match('\ndeno ((%d+)%.(%d+)%S*)')
  if not ok or not version then
    return nil, ('Deno does not run (%s); reinstall it at %s'):format(process.cause(output), deno)
  elseif major * 1000 + minor < OLDEST_MAJOR * 1000 + OLDEST_MINOR then
    return nil, ('Deno %s is too old; upgrade to %d.%d or newer'):format(version, OLDEST_MAJOR, OLDEST_MINOR)
  end
  return version
end

---@class sotto.DenoChoice
---@field path? string The first Deno that will do.
---@field version? string
---@field fault? string Why there is none.
---@field npm? string The npm that may install one.

---@param candidates string[]
---@param wanted? string The `deno` option.
---@return sotto.DenoChoice
function M.choose(candidates, wanted)
  local npm = not wanted and programs.find('npm') or nil
  local first_fault
  for _, path in ipairs(candidates) do
    local version, fault = examine(path)
    if version then
      return { path = path, version = version, npm = npm }
    end
    first_fault = first_fault or fault
  end
  local absence = wanted and ('Deno was not found at "%s"; correct the `deno` option'):format(wanted)
    or npm and 'Deno was not found'
    or 'Deno was not found, nor npm to install it with; install either, or set the `deno` option'
  return { fault = first_fault or absence, npm = npm }
end

---@param npm string
local function install_private(npm)
  log.say('installing Deno with npm…', vim.log.levels.INFO)
  local failure = require('sotto.host.draft').publish(deps.home .. '/deno', function(draft)
    -- This keeps npm in the folder. `--prefix` would too, but hides the system's npmrc.
    fn.writefile({ '{}' }, draft .. '/package.json')
    local command = { npm, 'install', 'deno@' .. PRIVATE_VERSION, '--global=false', '--include=optional' }
    vim.list_extend(command, { '--ignore-scripts', '--no-audit', '--no-fund', '--fetch-retries=0' })
    local ok, output = process.run(command, { env = environment.ordinary(), cwd = draft, seconds = 600 })
    if not ok then
      return process.cause(output)
    end
    return not deps.private_deno(draft) and 'no build fits this system' or nil
  end)
  if failure then
    error(('%s: npm could not install Deno; install it yourself, or retry with :Sotto deps'):format(failure), 0)
  end
end

---Raises an error where no Deno can be had.
---@param wanted sotto.Install With `afresh`, the private Deno is replaced even if it runs.
---@param on_download fun()
---@return string deno
function M.provide(wanted, on_download)
  local choice = M.choose(deps.denos(wanted.deno), wanted.deno)
  local is_private = choice.path ~= nil and choice.path == deps.private_deno()
  if choice.npm and (choice.fault or (wanted.afresh and is_private)) then
    on_download()
    install_private(choice.npm)
    choice = M.choose({ deps.private_deno() })
  end
  return choice.path or error(choice.fault, 0)
end

return M
