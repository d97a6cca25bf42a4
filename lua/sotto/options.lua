-- What `setup()` accepts.
local M = {}

local schema = require('sotto.host.schema')
local boolean, check, text, types = schema.boolean, schema.check, schema.text, schema.types

local keys = check('a string of keys or false', function(value)
  return value == false or type(value) == 'string'
end)
local template = check('a string with a marker and then %s', function(value)
  return type(value) == 'string' and value:find('^%s*%S.-%%s')
end)
local definition = schema.record({ line = template, block = template, doc = template, padding = boolean })

---@type sotto.Check
local function languages(value, name, problems)
  local result = {}
  for filetype, given in pairs(schema.table(value, name, problems) or {}) do
    -- A dot may also belong to a compound filetype.
    local head, field = tostring(filetype):match('^(.+)%.(%a+)$')
    if vim.tbl_contains({ 'line', 'block', 'doc', 'padding' }, field) then
      filetype, given = head, { [field] = given }
    elseif type(given) == 'string' then
      given = { line = given }
    elseif type(given) == 'table' and given[1] then
      given = { line = given[1], block = given[2] }
    end
    local checked = text(filetype, name .. ' key', problems) and definition(given, name .. '.' .. filetype, problems)
    if checked and next(checked) then
      result[filetype] = vim.tbl_extend('force', result[filetype] or {}, checked)
    end
  end
  return result
end

---Paths never depend on the working folder, which a project controls.
---@type sotto.Check
local function path(value, name, problems)
  if text(value, name, problems) then
    local is_rooted = value:find('^[/~]') or value:find('^%a:[/\\]')
    return vim.fn.simplify(vim.fn.fnamemodify(is_rooted and value or vim.fn.stdpath('config') .. '/' .. value, ':p'))
  end
end

local milliseconds, words = schema.up_to(3600000), schema.list(text)
local grants = schema.record({ read = schema.list(path), write = schema.list(path), env = words, net = words })
local hook_fields = schema.record({ path = path, filetypes = words, timeout = milliseconds, allow = grants })

---@type sotto.Check
local function hook(value, name, problems)
  local before = #problems
  local checked = hook_fields(type(value) == 'string' and { path = value } or value, name, problems)
  if #problems == before and not checked.path then
    text(nil, name .. '.path', problems)
  end
  return #problems == before and checked or nil
end

local switches = schema.record({
  basic = boolean,
  extra = boolean,
  invert = boolean,
  duplicate = boolean,
  statement = boolean,
  textobject = boolean,
  extended = boolean,
  insert = boolean,
})

local options = schema.record({
  padding = types('boolean', 'function'),
  sticky = boolean,
  ignore = types('string', 'function'),
  comment_empty = boolean,
  col = schema.up_to(1000),
  fallback = template,
  advance = boolean,
  reselect = boolean,
  toggler = schema.record({ line = keys, block = keys }),
  opleader = schema.record({ line = keys, block = keys }),
  extra = schema.record({ above = keys, below = keys, eol = keys }),
  textobject = schema.record({ around = keys, inner = keys }),
  mappings = function(value, name, problems)
    return value ~= false and switches(value == true and {} or value, name, problems)
  end,
  languages = languages,
  regions = function(...)
    return require('sotto.comment.region_options')(...)
  end,
  pre_hook = types('function'),
  post_hook = types('function'),
  hooks = schema.list(hook),
  preset = schema.one_of('tcomment'),
  -- The explorer checks the table itself.
  explorer = types('boolean', 'table'),
  deno = text,
  start = schema.one_of('idle', 'demand'),
  timeout = milliseconds,
})

---Lays the valid ones of the given options over `config`.
---@param config sotto.Options
---@param given any
---@return string[] problems
function M.merge(config, given)
  if type(given) ~= 'table' then
    return { ('setup() takes a table, not a %s'):format(type(given)) }
  end
  local problems = {}
  for key, value in pairs(options(given, '', problems)) do
    local merges = type(value) == 'table' and key ~= 'hooks' and key ~= 'explorer'
    config[key] = merges and vim.tbl_extend('force', config[key], value) or value
  end
  table.sort(problems)
  return problems
end

return M
