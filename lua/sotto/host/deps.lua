-- Where Deno and the dependencies are, and how to run a daemon with them.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local digest = require('sotto.host.digest')

M.root = fn.resolve(fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h'))
M.home = fn.stdpath('data') .. '/sotto'

---@param path string
---@return string?
function M.read(path)
  local file = io.open(path)
  local text = file and file:read('*a')
  return file and file:close() and text
end

local pins = {}

---Each pair of configuration and lock file has a folder of its own, which exists only once it is complete.
---@return string
function M.folder()
  local text = (M.read(M.root .. '/deno.json') or '') .. (M.read(M.root .. '/deno.lock') or '')
  if text ~= pins.text then
    pins = { text = text, hash = digest.of(text):sub(1, 12) }
  end
  return M.home .. '/deps-' .. pins.hash
end

---A daemon's whole environment, for a job with `clear_env`.
---@param folder string
---@return table<string, string>
function M.environment(folder)
  return require('sotto.host.environment').for_deno(folder)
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
---@param wanted? string The `deno` option.
---@return string[]
function M.denos(wanted)
  if wanted and wanted:find('[/\\]') then
    local path = fn.exepath((wanted:gsub('^~', { ['~'] = uv.os_homedir() })))
    return path ~= '' and { fn.fnamemodify(path, ':p') } or {}
  end
  local denos = {}
  denos[1] = require('sotto.host.programs').find(wanted or 'deno')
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
    .. digest.of(table.concat({ deno, stat.size, stat.mtime.sec, M.root }, '\n')):sub(1, 12)
end

---@param wanted? string
---@return string? deno If there is nothing to install.
function M.ready(wanted)
  for _, deno in ipairs(M.denos(wanted)) do
    if uv.fs_stat(M.stamp(deno)) then
      return deno
    end
  end
end

---@param wanted? string
---@return string? deno The one in use, or else the one to try first.
function M.deno(wanted)
  return M.ready(wanted) or M.denos(wanted)[1]
end

---Deno splits its lists at commas, and newer versions reject a doubled one, so the folder above such a name must do.
---@param path string
---@return string flag
function M.allow_read(path)
  return '--allow-read=' .. path:gsub('[^/\\]*,.*', '')
end

---@param deno string
---@param service sotto.Service
---@return string[]
function M.command(deno, service)
  local folder, permissions = M.folder(), service.permissions(deno)
  local command = { deno, 'run', '--config', folder .. '/deno.json', '--frozen', '--cached-only', '--no-prompt' }
  -- A list of paths would narrow a grant of all of them.
  if not vim.tbl_contains(permissions, '--allow-read') then
    vim.list_extend(command, vim.tbl_map(M.allow_read, { M.root, folder, fn.resolve(folder) }))
  end
  vim.list_extend(command, permissions)
  table.insert(command, M.root .. '/' .. service.main)
  return command
end

return M
