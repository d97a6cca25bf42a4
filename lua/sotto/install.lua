-- Installs what the daemon needs, Deno included, into a private folder.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local deps = require('sotto.deps')
local draft = require('sotto.draft')
local environment = require('sotto.environment')
local log = require('sotto.log')
local process = require('sotto.process')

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
    table.insert(command, require('sotto.programs').find('npm') or '')
    local ok, output = process.run(command, { env = environment.for_download(folder), cwd = folder, seconds = 600 })
    return not ok and process.cause(output) or nil
  end)
  if failure then
    error(('%s: could not install the dependencies; retry with :Sotto deps'):format(failure), 0)
  end
end

---Compiling now keeps the first key quick. Before Deno 2.6 it fails over Node's types, and is left to the daemon.
---@param deno string
local function compile(deno)
  local command = { deno, 'cache', '--quiet', '--frozen', '--config', deps.folder() .. '/deno.json', deps.main }
  process.run(command, { env = deps.environment(deps.folder()), cwd = deps.home, seconds = 600 })
end

---@param afresh boolean
---@param on_download fun()
local function install(afresh, on_download)
  if not pcall(fn.mkdir, deps.home, 'p') or fn.filewritable(deps.home) ~= 2 then
    error(('cannot write to %s; correct its permissions, then run :Sotto deps'):format(deps.home), 0)
  end
  local deno = require('sotto.deno').provide(afresh, on_download)
  local downloads = afresh or not uv.fs_stat(deps.folder())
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

---Installs in the background.
---@param afresh boolean Download even what is there already.
---@param done fun(failure: string?)
---@param on_download? fun() Called before each step that uses the network.
function M.start(afresh, done, on_download)
  coroutine.wrap(function()
    local ok, failure = pcall(install, afresh, on_download or function() end)
    done(not ok and tostring(failure) or nil)
  end)()
end

return M
