-- What the explorer's daemon may do, and what it is told as it starts.
local M = {}

local fn = vim.fn
local paths = require('sotto.explorer.paths')
local settings = require('sotto.explorer.settings')
local snapshot = require('sotto.explorer.state.snapshot')

---@param names string[]
---@return string?
local function first_found(names)
  for _, name in ipairs(names) do
    local path = require('sotto.host.programs').find(name)
    if path then
      return path
    end
  end
end

---@return { git?: string, cp?: string, opener?: string }
function M.programs()
  return {
    git = first_found({ 'git' }),
    cp = first_found({ 'cp' }),
    opener = first_found(fn.has('mac') == 1 and { 'open' } or { 'xdg-open', 'wslview', 'gio' }),
  }
end

---Those that the running daemon may use.
local programs = {}

---The working folder at the first use, which names the session.
---@type string?
local session_folder

---This editor's name in the journal. A pid alone is given out again.
local editor = ('%d-%d%06d'):format(fn.getpid(), (vim.uv or vim.loop).gettimeofday())

---@return string
local function state_folder()
  if fn.has('nvim-0.8') == 1 then
    return fn.stdpath('state')
  end
  return (vim.env.XDG_STATE_HOME or fn.expand('~/.local/state')) .. '/nvim'
end

---Files, git, cp and the system's opener, but no network and no FFI. Deno itself may be run only for hooks.
---@param deno string
---@return string[]
function M.permissions(deno)
  programs = M.programs()
  local flags = { '--allow-read', '--allow-write', '--allow-env', '--allow-sys=uid' }
  -- V8's last compiler costs 5 MB, and a listing is over before its work could pay.
  table.insert(flags, '--v8-flags=--no-turbofan')
  local runnable = vim.tbl_values(programs)
  if #require('sotto.config').current.hooks > 0 then
    table.insert(runnable, deno)
  end
  -- Deno splits its lists at commas, and 2.4 takes this flag only once.
  local names = vim.tbl_map(function(path)
    return path:find(',') and fn.fnamemodify(path, ':t') or path
  end, runnable)
  flags[#flags + 1] = names[1] and '--allow-run=' .. table.concat(names, ',')
  return flags
end

---@param life integer
---@return table
function M.greeting(life)
  session_folder = session_folder or fn.getcwd()
  local current, cache = settings.current, fn.stdpath('cache')
  return {
    life = life,
    snapshot = snapshot.state,
    selection = { snapshot.selection },
    cwd = paths.from_editor(session_folder) or paths.absolute('~'),
    git = programs.git,
    opener = programs.opener,
    session = paths.absolute(
      ('%s/sotto/sessions/%s.json'):format(cache, require('sotto.host.digest').of(session_folder))
    ),
    chadtree = fn.isdirectory(cache .. '/chad_sessions') == 1 and {
      sessions = cache .. '/chad_sessions',
      folders = { session_folder, vim.g.sotto_first_folder },
    } or nil,
    settings = {
      options = current.options,
      ignore = current.ignore,
      view = current.view,
      theme = vim.tbl_extend('force', { discrete_colour_map = {} }, current.theme, { highlights = {} }),
      journal = paths.absolute(state_folder() .. '/sotto/journal'),
      editor = editor,
      cp = programs.cp,
      polling_milliseconds = math.ceil(1000 * current.options.polling_rate),
    },
  }
end

return M
