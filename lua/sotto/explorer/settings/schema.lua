-- What the explorer's settings accept.
local actions = require('sotto.explorer.actions')
local schema = require('sotto.host.schema')
local boolean, check, record, text = schema.boolean, schema.check, schema.record, schema.text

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

local group = check('the name of a highlight group', function(value)
  return type(value) == 'string' and #value <= 200 and value:find('^[%w_.@-]+$')
end)
local by_severity = record(each_of('1 2 3 4 5', group))
local words = schema.list(text)
local seconds = check('a number of seconds above 0', function(value)
  return type(value) == 'number' and value > 0 and value < 1e6
end)
local grace = check('a whole number of seconds from 0 to 1000000', function(value)
  return type(value) == 'number' and value >= 0 and value <= 1e6 and value % 1 == 0
end)
local colour = check('a colour such as "#5b9be6"', function(value)
  return type(value) == 'string' and value:find('^#%x%x%x%x%x%x$')
end)
local key = check('a key such as "<C-r>"', function(value)
  return type(value) == 'string' and value ~= '' and #value <= 50
end)

local key_lists = {}
for _, action in ipairs(actions.list) do
  key_lists[action.name] = schema.list(key)
end

local meaning = check("an action's name, a function, { function, desc = … } or false", function(value)
  local is_described = type(value) == 'table' and vim.is_callable(value[1]) and type(value.desc or '') == 'string'
  is_described = is_described and vim.tbl_count(value) == (value.desc and 2 or 1)
  return value == false or type(value) == 'string' or vim.is_callable(value) or is_described
end)

---@type sotto.Check
local function keys(value, name, problems)
  local result = {}
  for lhs, given in pairs(schema.table(value, name, problems) or {}) do
    local field = ('%s.%s'):format(name, lhs)
    if type(given) == 'string' and not actions.named[given] then
      table.insert(problems, ('keys.%s: %s'):format(lhs, actions.unknown(given)))
    elseif key(lhs, field, problems) then
      result[lhs] = meaning(given, field, problems)
    end
  end
  return result
end

local HUES = 'black red green yellow blue magenta cyan white'

return record({
  options = record({
    close_on_open = boolean,
    delete_grace = grace,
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
        each_of('ignored version_control bookmarks marks quickfix diagnostic_unknown diagnostic_context', group),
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
  keymap = record(key_lists),
  keys = keys,
  xdg = boolean,
  idle_timeout = schema.types('number'),
  profiling = boolean,
})
