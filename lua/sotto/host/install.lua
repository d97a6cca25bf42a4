-- Installs what the daemons need, Deno included, into a private folder.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local deps = require('sotto.host.deps')
local draft = require('sotto.host.draft')
local environment = require('sotto.host.environment')
local log = require('sotto.host.log')
local process = require('sotto.host.process')

---Removes abandoned drafts, and the folders of other lock files that have lain for a week.
local function tidy()
  for _, name in ipairs(fn.readdir(deps.home)) do
    local path = deps.home .. '/' .. name
    local is_superseded = name:find('^deps%-%x+$') and path ~= deps.folder()
    if draft.is_abandoned(path) or (is_superseded and os.time() - fn.getftime(path) > 7 * 86400) then
      fn.delete(path, 'rf')
    end
  end
end

---@param deno string
local function download(deno)
  log.say('installing dependencies…', vim.log.levels.INFO)
  local failure = draft.publish(deps.folder(), function(folder)
    local command = { deno, 'run', '--no-config', '--allow-all', deps.root .. '/src/install/main.ts', folder }
    table.insert(command, require('sotto.host.programs').find('npm') or '')
    local ok, output = process.run(command, { env = environment.for_download(folder), cwd = folder, seconds = 600 })
    return not ok and process.cause(output) or nil
  end)
  if failure then
    error(('%s: could not install the dependencies; retry with :Sotto deps'):format(failure), 0)
  end
end

---Compiling now keeps the first key quick. Before Deno 2.6 it fails over Node's types, and is left to the daemons.
---@param deno string
local function compile(deno)
  local command = { deno, 'cache', '--quiet', '--frozen', '--config', deps.folder() .. '/deno.json' }
  for _, name in ipairs(fn.readdir(deps.root .. '/src')) do
    for _, entry in ipairs({ 'main.ts', 'daemon/main.ts' }) do
      local path = table.concat({ deps.root, 'src', name, entry }, '/')
      command[#command + 1] = name ~= 'install' and uv.fs_stat(path) and path or nil
    end
  end
  process.run(command, { env = deps.environment(deps.folder()), cwd = deps.home, seconds = 600 })
end

---@class sotto.Install
---@field deno? string The `deno` option.
---@field afresh? boolean Download even what is there already.

---The install that is going on, with those who wait for it.
---@type { began: number, is_download?: boolean, listeners: fun(failure: string?)[] }?
local current

local function on_download()
  current.is_download = true
end

---@param wanted sotto.Install
local function install(wanted)
  if not pcall(fn.mkdir, deps.home, 'p') or fn.filewritable(deps.home) ~= 2 then
    error(('cannot write to %s; correct its permissions, then run :Sotto deps'):format(deps.home), 0)
  end
  local deno = require('sotto.host.deno').provide(wanted, on_download)
  local downloads = wanted.afresh or not uv.fs_stat(deps.folder())
  if downloads then
    on_download()
    download(deno)
  end
  compile(deno)
  fn.writefile({}, deps.stamp(deno))
  tidy()
  if downloads then
    log.say('the dependencies are installed', vim.log.levels.INFO)
  end
end

---Installs in the background, unless that is being done already.
---@param wanted sotto.Install
---@param done fun(failure: string?)
function M.start(wanted, done)
  if current then
    return table.insert(current.listeners, done)
  end
  current = { began = uv.hrtime() / 1e6, listeners = { done } }
  coroutine.wrap(function()
    local ok, failure = pcall(install, wanted)
    local listeners = current.listeners
    current = nil
    for _, listener in ipairs(listeners) do
      listener(not ok and tostring(failure) or nil)
    end
  end)()
end

---Whether the install has needed no download so far, and has run for less than some time.
---@param milliseconds integer
---@return boolean
function M.may_end_within(milliseconds)
  return current ~= nil and not current.is_download and uv.hrtime() / 1e6 < current.began + milliseconds
end

return M
