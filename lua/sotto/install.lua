-- Installs what the daemon needs, Deno included, into a private folder.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local deps = require('sotto.deps')
local log = require('sotto.log')

local OLDEST_DENO, NPM_DENO = { 2, 4 }, 'deno@2.9.6'

---Runs a program from within a coroutine.
---@param command string[]
---@param options { env?: table, cwd?: string }
---@param seconds integer
---@return boolean ok
---@return string output
local function run(command, options, seconds)
  local thread, output = coroutine.running(), {}
  local function collect(_, lines)
    table.insert(output, table.concat(lines, '\n'))
  end
  local started, job = pcall(fn.jobstart, command, {
    cwd = options.cwd or deps.home,
    env = options.env,
    stdin = 'null',
    on_stdout = collect,
    on_stderr = collect,
    on_exit = function(_, code)
      assert(coroutine.resume(thread, code == 0))
    end,
  })
  if not started or job <= 0 then
    return false, started and 'it is not executable' or job
  end
  local limit = fn.timer_start(1000 * seconds, function()
    table.insert(output, ('\nerror: no answer within %d s'):format(seconds))
    fn.jobstop(job)
  end)
  local ok = coroutine.yield()
  fn.timer_stop(limit)
  log.add(table.concat(output):gsub('Download [^\n]*', '') .. '')
  return ok, table.concat(output)
end

---@param output string
---@return string
local function cause(output)
  return (output:match('error:? ([^\n]+)') or output:match('[^\n]+') or 'it printed nothing'):sub(1, 160)
end

---Fills a folder under another name and then renames it, so that no editor ever sees half of one.
---@param folder string
---@param fill fun(draft: string): boolean, string
---@param replace? boolean
---@return string? failure
local function publish(folder, fill, replace)
  local draft = ('%s.%d.draft'):format(folder, uv.os_getpid())
  fn.delete(draft, 'rf')
  fn.mkdir(draft, 'p')
  local ok, output = fill(draft)
  if ok and replace then
    fn.delete(folder, 'rf')
  end
  -- If another editor got there first, its folder is as good.
  ok = ok and (uv.fs_rename(draft, folder) or uv.fs_stat(folder))
  fn.delete(draft, 'rf')
  return not ok and cause(output) or nil
end

---Removes the drafts of editors that have died, and the folders of other lock files that have lain for a week.
local function tidy()
  for _, name in ipairs(fn.readdir(deps.home)) do
    local path, pid = deps.home .. '/' .. name, tonumber(name:match('%.(%d+)%.draft$'))
    local is_old = name:find('^deps%-%x+$') and path ~= deps.folder() and os.time() - fn.getftime(path) > 7 * 86400
    if is_old or (pid and not uv.kill(pid, 0)) then
      fn.delete(path, 'rf')
    end
  end
end

---@return string deno
local function provide_deno()
  local wanted = require('sotto.config').current.deno
  if not deps.deno() and wanted then
    error(('Deno was not found at "%s"; correct the `deno` option'):format(wanted), 0)
  elseif not deps.deno() and fn.executable('npm') == 0 then
    error('Deno was not found, nor npm to install it with; install either, or set the `deno` option', 0)
  elseif not deps.deno() then
    log.say('installing Deno with npm…', vim.log.levels.INFO)
    local failure = publish(deps.home .. '/deno', function(draft)
      local flags = { '--prefix', draft, '--ignore-scripts', '--no-audit', '--no-fund', '--fetch-retries=0' }
      return run(vim.list_extend({ fn.exepath('npm'), 'install', NPM_DENO }, flags), { cwd = draft }, 600)
    end)
    if failure or not deps.deno() then
      error(
        ('npm could not install Deno (%s); install it yourself, or retry with :Sotto deps'):format(
          failure or 'none fits this system'
        ),
        0
      )
    end
  end
  local deno = deps.deno()
  local ok, output = run({ deno, '--version' }, { env = deps.environment(deps.home) }, 10)
  local version, major, minor = output:match('^deno ((%d+)%.(%d+)%S*)')
  if not ok or not version then
    error(('the Deno at %s does not run (%s); reinstall it, or set the `deno` option'):format(deno, cause(output)), 0)
  elseif major * 1000 + minor < OLDEST_DENO[1] * 1000 + OLDEST_DENO[2] then
    error(
      ('Deno %s is too old; upgrade to %s or newer, or set the `deno` option'):format(
        version,
        table.concat(OLDEST_DENO, '.')
      ),
      0
    )
  end
  return deno
end

---@param afresh boolean
local function install(afresh)
  if not pcall(fn.mkdir, deps.home, 'p') or fn.filewritable(deps.home) ~= 2 then
    error(('cannot write to %s; correct its permissions, then run :Sotto deps'):format(deps.home), 0)
  end
  local deno, folder = provide_deno(), deps.folder()
  ---@param into string
  local function fill(into)
    local options, flags = { env = deps.environment(into) }, { '--frozen', '--config', deps.config }
    local ok, output = run(vim.list_extend({ deno, 'install' }, flags), options, 600)
    if ok then
      -- Compiling now keeps the first key quick. Before 2.6 it fails over Node's types, and is left to the daemon.
      run(vim.list_extend({ deno, 'cache', unpack(flags) }, { deps.main }), options, 600)
    end
    return ok, output
  end
  local is_download = afresh or not uv.fs_stat(folder)
  local failure
  if is_download then
    log.say('installing dependencies…', vim.log.levels.INFO)
    failure = publish(folder, function(draft)
      fn.writefile({ vim.env.NPM_CONFIG_REGISTRY or '' }, draft .. '/registry', 'b')
      return fill(draft)
    end, afresh)
  else
    local ok, output = fill(folder)
    failure = not ok and cause(output) or nil
  end
  if failure then
    error(('could not install the dependencies (%s); check the network, then run :Sotto deps'):format(failure), 0)
  end
  fn.writefile({}, deps.stamp(deno))
  tidy()
  if is_download then
    log.say('the dependencies are installed', vim.log.levels.INFO)
  end
end

---Installs in the background.
---@param afresh boolean Download even what is there already.
---@param done fun(failure: string?)
function M.start(afresh, done)
  coroutine.wrap(function()
    local ok, failure = pcall(install, afresh)
    done(not ok and tostring(failure) or nil)
  end)()
end

return M
