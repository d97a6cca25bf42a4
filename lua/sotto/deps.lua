-- Finds Deno, and installs what the daemon needs into a private folder.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local log = require('sotto.log')

local OLDEST_DENO, NPM_DENO = { 2, 3 }, 'deno@2.9.6'

M.root = fn.resolve(fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h'))
M.home = fn.stdpath('data') .. '/sotto'
M.main = M.root .. '/src/daemon/main.ts'
M.config = M.root .. '/deno.json'

---@param path string
---@return string?
local function read(path)
  local file = io.open(path)
  local text = file and file:read('*a')
  return file and file:close() and text
end

local lock = {}

---Each lock file has a folder of its own, which exists only once it is complete.
---@return string
function M.folder()
  local text = read(M.root .. '/deno.lock') or ''
  if text ~= lock.text then
    lock = { text = text, hash = fn.sha256(text):sub(1, 12) }
  end
  return M.home .. '/deps-' .. lock.hash
end

---@param folder string
---@return table<string, string>
function M.environment(folder)
  return {
    DENO_DIR = folder,
    DENO_NO_PACKAGE_JSON = '1',
    DENO_NO_UPDATE_CHECK = '1',
    DENO_TLS_CA_STORE = vim.env.DENO_TLS_CA_STORE or 'mozilla,system',
    NO_COLOR = '1',
    -- Deno files packages under their registry, so a project's own setting would hide them.
    NPM_CONFIG_REGISTRY = read(folder .. '/registry'),
  }
end

---@return string? deno
function M.deno()
  local wanted = require('sotto.config').current.deno
  local found = fn.exepath(wanted and wanted:gsub('^~', { ['~'] = uv.os_homedir() }) or 'deno')
  if found ~= '' or wanted then
    return found ~= '' and fn.fnamemodify(found, ':p') or nil
  end
  local binaries = M.home .. '/deno/node_modules/@deno/'
  local listing = uv.fs_scandir(binaries)
  local platform = listing and uv.fs_scandir_next(listing)
  return platform and binaries .. platform .. (fn.has('win32') == 1 and '/deno.exe' or '/deno')
end

---The file whose presence says that this very Deno has been tried with these dependencies.
---@param deno string
---@return string
function M.stamp(deno)
  local stat = uv.fs_stat(deno) or { size = 0, mtime = { sec = 0 } }
  return M.folder()
    .. '/ready-'
    .. fn.sha256(table.concat({ deno, stat.size, stat.mtime.sec, M.root }, '\n')):sub(1, 12)
end

---@return string? deno If there is nothing to install.
function M.ready()
  local deno = M.deno()
  return deno and uv.fs_stat(M.stamp(deno)) and deno
end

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
    cwd = options.cwd or M.home,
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
  for _, name in ipairs(fn.readdir(M.home)) do
    local path, pid = M.home .. '/' .. name, tonumber(name:match('%.(%d+)%.draft$'))
    local is_old = name:find('^deps%-%x+$') and path ~= M.folder() and os.time() - fn.getftime(path) > 7 * 86400
    if is_old or (pid and not uv.kill(pid, 0)) then
      fn.delete(path, 'rf')
    end
  end
end

---@return string deno
local function provide_deno()
  local wanted = require('sotto.config').current.deno
  if not M.deno() and wanted then
    error(('Deno was not found at "%s"; correct the `deno` option'):format(wanted), 0)
  elseif not M.deno() and fn.executable('npm') == 0 then
    error('Deno was not found, nor npm to install it with; install either, or set the `deno` option', 0)
  elseif not M.deno() then
    log.say('installing Deno with npm…', vim.log.levels.INFO)
    local failure = publish(M.home .. '/deno', function(draft)
      local flags = { '--prefix', draft, '--ignore-scripts', '--no-audit', '--no-fund', '--fetch-retries=0' }
      return run(vim.list_extend({ fn.exepath('npm'), 'install', NPM_DENO }, flags), { cwd = draft }, 600)
    end)
    if failure or not M.deno() then
      error(
        ('npm could not install Deno (%s); install it yourself, or retry with :Sotto deps'):format(
          failure or 'none fits this system'
        ),
        0
      )
    end
  end
  local deno = M.deno()
  local ok, output = run({ deno, '--version' }, { env = M.environment(M.home) }, 10)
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
  if not pcall(fn.mkdir, M.home, 'p') or fn.filewritable(M.home) ~= 2 then
    error(('cannot write to %s; correct its permissions, then run :Sotto deps'):format(M.home), 0)
  end
  local deno, folder = provide_deno(), M.folder()
  ---@param into string
  local function fill(into)
    local options, flags = { env = M.environment(into) }, { '--frozen', '--config', M.config }
    local ok, output = run(vim.list_extend({ deno, 'install' }, flags), options, 600)
    if ok then
      -- Compiling now keeps the first key quick.
      ok, output = run(vim.list_extend({ deno, 'cache', unpack(flags) }, { M.main }), options, 600)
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
  fn.writefile({}, M.stamp(deno))
  tidy()
  if is_download then
    log.say('the dependencies are installed', vim.log.levels.INFO)
  end
end

---Installs in the background.
---@param afresh boolean Download even what is there already.
---@param done fun(failure: string?)
function M.install(afresh, done)
  coroutine.wrap(function()
    local ok, failure = pcall(install, afresh)
    done(not ok and tostring(failure) or nil)
  end)()
end

return M
