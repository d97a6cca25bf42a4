-- Where Deno and the daemon's dependencies are, and how to run the daemon with them.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop

M.root = fn.resolve(fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h'))
M.home = fn.stdpath('data') .. '/sotto'
M.main = M.root .. '/src/daemon/main.ts'

---@param path string
---@return string?
function M.read(path)
  local file = io.open(path)
  local text = file and file:read('*a')
  return file and file:close() and text
end

local markers

---The marker table, for what must not wait for the daemon.
---@return table<string, string|table>
function M.markers()
  markers = markers or vim.json.decode(M.read(M.root .. '/grammars/markers.json'))
  return markers
end

local pins = {}

---Each pair of configuration and lock file has a folder of its own, which exists only once it is complete.
---@return string
function M.folder()
  local text = (M.read(M.root .. '/deno.json') or '') .. (M.read(M.root .. '/deno.lock') or '')
  if text ~= pins.text then
    pins = { text = text, hash = fn.sha256(text):sub(1, 12) }
  end
  return M.home .. '/deps-' .. pins.hash
end

---A daemon's whole environment, for a job with `clear_env`.
---@param folder string
---@return table<string, string>
function M.environment(folder)
  return require('sotto.environment').for_deno(folder)
end

---@param project? string Where npm has installed it, if not in the usual place.
---@return string? deno
function M.private_deno(project)
  local builds = (project or M.home .. '/deno') .. '/node_modules/@deno/'
  local listing = uv.fs_scandir(builds)
  local platform = listing and uv.fs_scandir_next(listing)
  return platform and builds .. platform .. (fn.has('win32') == 1 and '/deno.exe' or '/deno')
end

---The Denos that may be used, the preferred one first.
---@return string[]
function M.denos()
  local wanted = require('sotto.config').current.deno
  if wanted and wanted:find('[/\\]') then
    local path = fn.exepath((wanted:gsub('^~', { ['~'] = uv.os_homedir() })))
    return path ~= '' and { fn.fnamemodify(path, ':p') } or {}
  end
  local denos = {}
  denos[1] = require('sotto.programs').find(wanted or 'deno')
  if not wanted then
    denos[#denos + 1] = M.private_deno()
  end
  return denos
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
  for _, deno in ipairs(M.denos()) do
    if uv.fs_stat(M.stamp(deno)) then
      return deno
    end
  end
end

---@return string? deno The one in use, or else the one to try first.
function M.deno()
  return M.ready() or M.denos()[1]
end

---The daemon's command line, with the least permissions that serve these hooks.
---@param deno string
---@param hooks sotto.Hook[]
---@return string[]
function M.command(deno, hooks)
  local folder = M.folder()
  local readable = { M.root, folder, fn.resolve(folder) }
  -- What the daemon passes on to hook processes: `INHERITED` of src/hooks/sandbox.ts, and the grants.
  local variables = { 'PATH', 'HOME', 'TZ', 'LANG', 'LC_ALL', 'SystemRoot' }
  for _, hook in ipairs(hooks) do
    table.insert(readable, fn.fnamemodify(hook.path, ':h'))
    for _, name in ipairs(hook.allow and hook.allow.env or {}) do
      vim.list_extend(variables, { name:match('^[%w_]+$') })
    end
  end
  local command = { deno, 'run', '--config', folder .. '/deno.json', '--frozen', '--cached-only', '--no-prompt' }
  -- Deno splits its lists at commas, and newer versions reject a doubled one, so the folder above must do.
  for _, path in ipairs(readable) do
    table.insert(command, '--allow-read=' .. path:gsub('[^/\\]*,.*', ''))
  end
  if #hooks > 0 then
    local runnable = deno:find(',') and '--allow-run' or '--allow-run=' .. deno
    vim.list_extend(command, { runnable, '--allow-env=' .. table.concat(variables, ',') })
  end
  table.insert(command, M.main)
  return command
end

return M
