-- The explorer's settings: their defaults, what is accepted, and those in force.
local M = {}

local keymap = require('sotto.explorer.keymap')
local schema = require('sotto.host.schema')
local boolean, check, record, text = schema.boolean, schema.check, schema.record, schema.text

---@class sotto.explorer.Settings
---@field options? table `:help sotto-explorer-settings` has the fields of these.
---@field ignore? { name_exact?: string[], name_glob?: string[], path_glob?: string[] }
---@field view? table
---@field theme? table
---@field keymap? table<string, string[]>

---@return sotto.explorer.Settings
local function defaults()
  local keys = {}
  for _, key in ipairs(keymap) do
    keys[key.name] = key.keys
  end
  return {
    options = {
      close_on_open = false,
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
        cursorline = true,
        foldenable = false,
        number = false,
        relativenumber = false,
        signcolumn = 'no',
        winfixwidth = true,
        wrap = false,
      },
    },
    theme = { icon_glyph_set = 'devicons', icon_colour_set = 'github', text_colour_set = 'env' },
    keymap = keys,
  }
end

---A record whose fields all take the same.
---@param names string Separated by spaces.
---@param field sotto.Check
---@return table<string, sotto.Check>
local function each_of(names, field)
  local fields = {}
  for name in names:gmatch('%S+') do
    fields[name] = field
  end
  return fields
end

---@param words string Separated by spaces.
---@return sotto.Check
local function one_of(words)
  return schema.one_of(unpack(vim.split(words, ' ')))
end

local OPTION_TYPES = { boolean = boolean, number = schema.types('number'), string = text }

---@type sotto.Check
local function window_options(value, name, problems)
  local result = {}
  for option, given in pairs(schema.table(value, name, problems) or {}) do
    local exists, info = pcall(vim.api.nvim_get_option_info, option)
    if exists and info.scope == 'win' then
      result[info.name] = OPTION_TYPES[info.type](given, name .. '.' .. option, problems)
    else
      table.insert(problems, ('"%s.%s" is not an option of windows'):format(name, option))
    end
  end
  return result
end

local by_severity = record(each_of('1 2 3 4 5', text))
local words = schema.list(text)
local seconds = check('a number of seconds above 0', function(value)
  return type(value) == 'number' and value > 0 and value < 1e6
end)
local colour = check('a colour such as "#5b9be6"', function(value)
  return type(value) == 'string' and value:find('^#%x%x%x%x%x%x$')
end)
local keys = schema.list(check('a key such as "<C-r>"', function(value)
  return type(value) == 'string' and value ~= '' and #value <= 50
end))

local HUES = 'black red green yellow blue magenta cyan white'

local SCHEMA = record({
  options = record({
    close_on_open = boolean,
    follow = boolean,
    follow_ignore = boolean,
    follow_links = boolean,
    lang = function(value, name, problems)
      return value ~= vim.NIL and text(value, name, problems) or nil
    end,
    mimetypes = record({ warn = words, allow_exts = words }),
    min_diagnostics_severity = schema.up_to(5),
    page_increment = schema.up_to(10000),
    polling_rate = seconds,
    session = boolean,
    show_hidden = boolean,
    version_control = record({ enable = boolean }),
  }),
  ignore = record(each_of('name_exact name_glob path_glob', words)),
  view = record({
    compact_folders = boolean,
    max_entries = schema.up_to(10000000),
    open_direction = one_of('left right'),
    sort_by = schema.list(one_of('is_folder ext file_name_lower file_name')),
    time_format = text,
    width = schema.up_to(10000),
    window_options = window_options,
  }),
  theme = record({
    discrete_colour_map = record(each_of(HUES .. ' ' .. HUES:gsub('%a+', 'bright_%0'), colour)),
    highlights = record(
      vim.tbl_extend(
        'error',
        each_of('ignored version_control bookmarks marks quickfix diagnostic_unknown diagnostic_context', text),
        { diagnostics = by_severity }
      )
    ),
    icon_colour_set = one_of('github none'),
    icon_glyph_set = one_of('devicons emoji ascii ascii_hollow'),
    text_colour_set = one_of(
      'env solarized_dark_256 solarized_dark solarized_light solarized_universal nord trapdoor '
        .. 'nerdtree_syntax_light nerdtree_syntax_dark'
    ),
  }),
  keymap = record(vim.tbl_map(function()
    return keys
  end, defaults().keymap)),
  xdg = boolean,
  idle_timeout = schema.types('number'),
  profiling = boolean,
})

---Lays checked settings over others. A list replaces the one before.
---@param base table
---@param over table
local function merge(base, over)
  for key, value in pairs(over) do
    if type(base[key]) == 'table' and base[key][1] == nil and value[1] == nil and next(base[key]) then
      merge(base[key], value)
    else
      base[key] = value
    end
  end
end

---A key that the user gives to one name is taken from any other.
---@param in_force table<string, string[]>
---@param given table<string, string[]>
local function free_keys(in_force, given)
  local function spelling(lhs)
    return vim.api.nvim_replace_termcodes(lhs, true, true, true)
  end
  local is_taken = {}
  for _, list in pairs(given) do
    for _, lhs in ipairs(list) do
      is_taken[spelling(lhs)] = true
    end
  end
  for name, list in pairs(next(given) and in_force or {}) do
    in_force[name] = vim.tbl_filter(function(lhs)
      return not is_taken[spelling(lhs)]
    end, list)
  end
end

M.current = defaults()

---Reads `g:chadtree_settings`, and the `explorer` option over it. A bad setting keeps its default.
---@param option table
---@return string[] problems
function M.load(option)
  local settings, problems = defaults(), {}
  local function add(given, name)
    local checked = SCHEMA(given, name, problems) or {}
    free_keys(settings.keymap, checked.keymap or {})
    merge(settings, checked)
  end
  add(vim.g.chadtree_settings or {}, 'g:chadtree_settings')
  add(option, 'explorer')
  M.current = settings
  table.sort(problems)
  return problems
end

return M
