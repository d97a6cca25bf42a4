-- The explorer's settings: their defaults, and those in force.
local M = {}

---@class sotto.explorer.Settings
---@field options? table `:help sotto-explorer-settings` has the fields of these.
---@field ignore? { name_exact?: string[], name_glob?: string[], path_glob?: string[] }
---@field view? table
---@field theme? table
---@field keymap? table<string, string[]> By action.
---@field keys? table<string, string|false|sotto.explorer.KeyFunction|{ [1]: function, desc?: string }>

---@alias sotto.explorer.KeyFunction fun(entry: sotto.explorer.Entry, selection: sotto.explorer.Entry[])

---@return sotto.explorer.Settings
local function defaults()
  return {
    options = {
      close_on_open = false,
      delete_grace = 600,
      follow = true,
      follow_ignore = false,
      follow_links = true,
      mimetypes = { warn = { 'audio', 'font', 'image', 'video' }, allow_exts = { '.ts', '.svg' } },
      min_diagnostics_severity = 2,
      page_increment = 5,
      polling_rate = 2,
      session = true,
      show_hidden = false,
      version_control = { enable = true },
    },
    ignore = { name_exact = { '.DS_Store', '.directory', '.localized', 'thumbs.db', '.git' } },
    view = {
      compact_folders = false,
      max_entries = 2 ^ 19,
      open_direction = 'left',
      sort_by = { 'is_folder', 'ext', 'file_name_lower', 'file_name' },
      time_format = '%Y-%m-%d %H:%M',
      width = 40,
      window_options = {
        colorcolumn = '',
        cursorline = true,
        foldcolumn = '0',
        foldenable = false,
        list = false,
        number = false,
        relativenumber = false,
        signcolumn = 'no',
        spell = false,
        statuscolumn = vim.fn.exists('+statuscolumn') == 1 and '' or nil,
        winfixwidth = true,
        wrap = false,
      },
    },
    theme = { icon_glyph_set = 'devicons', icon_colour_set = 'github', text_colour_set = 'env' },
  }
end

---@param value any
---@return boolean
local function is_record(value)
  return type(value) == 'table' and type(next(value)) == 'string'
end

---Lays checked settings over others. A list replaces the one before.
---@param base table
---@param over table
local function merge(base, over)
  for key, value in pairs(over) do
    if is_record(base[key]) and value[1] == nil then
      merge(base[key], value)
    else
      base[key] = value
    end
  end
end

M.current = defaults()

---The `keymap` and `keys` of each source of settings, the weakest first.
---@type sotto.explorer.Settings[]
local key_sources = {}
---@type sotto.explorer.Binding[]?
local bindings

---@return sotto.explorer.Binding[]
function M.bindings()
  bindings = bindings or require('sotto.explorer.settings.bindings').of(key_sources)
  return bindings
end

---@param action string
---@return string[] keys Those in force.
function M.keys_of(action)
  local keys = {}
  for _, binding in ipairs(M.bindings()) do
    keys[#keys + 1] = binding.action == action and binding.lhs or nil
  end
  return keys
end

---A bad setting keeps its default.
---@param option table
---@return string[] problems
local function load(option)
  local settings, problems = defaults(), {}
  key_sources, bindings = {}, nil
  local function add(given, name)
    local checked = require('sotto.explorer.settings.schema')(given, name, problems) or {}
    table.insert(key_sources, { keymap = checked.keymap, keys = checked.keys })
    checked.keymap, checked.keys = nil, nil
    merge(settings, checked)
  end
  if vim.g.chadtree_settings then
    -- The variable's name would leave no room on the line for the setting's.
    add(vim.g.chadtree_settings, type(vim.g.chadtree_settings) == 'table' and '' or 'g:chadtree_settings')
  end
  if next(option) then
    add(option, 'explorer')
  end
  M.current = settings
  table.sort(problems)
  return problems
end

---@param value any
---@return any value A function would look like every other.
local function with_address(value)
  return type(value) == 'function' and tostring(value) or value
end

---@param value table
---@return string
local function digest(value)
  return vim.inspect(value, { process = with_address })
end

---The settings in force as the user wrote them, so that a mistake is told only once, and those that the daemon has.
---@type string?, string?
local written, given_to_daemon

---Reads `g:chadtree_settings`, and the `explorer` option over it.
---@return boolean has_changed
---@return boolean? concerns_daemon Keys do not.
function M.refresh()
  local options = require('sotto.config').current
  local option = type(options.explorer) == 'table' and options.explorer or {}
  -- The last two decide how the daemon is started.
  local now = digest({ vim.g.chadtree_settings, option, options.hooks, options.deno })
  if now == written then
    return false
  end
  written = now
  vim.tbl_map(require('sotto.host.log').fail, load(option))
  local before = given_to_daemon
  given_to_daemon = digest({ M.current, options.hooks, options.deno })
  return true, given_to_daemon ~= before
end

return M
