-- tcomment's named definitions.
local M = {}

---Arguments as commands, `g:tcomment#options` and definitions give them. `begin` and `end` hold their padding.
---@alias sotto.TComment table<string, string|integer>

---@type table<string, sotto.TComment>
local defined = {}
local has_loaded_files = false

---A variable that should hold a dictionary. An unset or wrong one counts as empty.
---@param scope 'g'|'b'
---@param name string
---@return table
function M.dictionary(scope, name)
  local value = vim[scope][name]
  if value ~= nil and type(value) ~= 'table' then
    require('sotto.host.log').say(('%s:%s must be a dictionary, not a %s'):format(scope, name, type(value)))
  end
  return type(value) == 'table' and value or {}
end

---Splits a definition's format into `begin`, `end` and, after a newline, `middle`.
---@param definition any A string or a dictionary.
---@return sotto.TComment?
function M.parse(definition)
  local parsed = type(definition) == 'table' and vim.deepcopy(definition) or { commentstring = definition }
  local format = parsed.commentstring
  parsed.commentstring, parsed[true] = nil, nil
  if format == nil then
    return parsed
  end
  local markers, middle = tostring(format):match('^([^\n]*)\n?(.*)$')
  -- A NUL stands in for each doubled percent sign, so that `%%s` is no placeholder.
  local open, close = markers:gsub('%%%%', '\0'):match('^(.-)%%s(.*)$')
  if not open then
    open, close = markers:match('^(.-)%%s(.*)$')
  end
  if open and open:find('%S') then
    parsed.begin, parsed['end'] = open:gsub('%z', '%%'), (close:gsub('%z', '%%'))
    parsed.middle = parsed.middle or middle:match('.+')
    return parsed
  end
  require('sotto.host.log').fail(('the tcomment definition %s needs a marker and then %%s'):format(vim.inspect(format)))
end

---@param name string
---@param definition string|table
---@param extra table Further arguments.
function M.define(name, definition, extra)
  local parsed = M.parse(definition)
  if not parsed then
    return
  end
  defined[name] = vim.tbl_extend('keep', parsed, type(extra) == 'table' and M.parse(extra) or {})
  local open = parsed.begin
  if open and not name:find('_block$') and not name:find('_inline$') then
    local line = open .. '%s' .. (parsed['end'] or '')
    require('sotto.compat.definitions').set(name, { line = line, padding = open:find(' $') ~= nil })
  end
end

---@return table<string, any>
local function all()
  if not has_loaded_files then
    has_loaded_files = true
    vim.cmd('runtime! autoload/tcomment/types/*.vim')
  end
  return vim.tbl_extend('force', defined, M.dictionary('g', 'tcomment_types'))
end

---@return string[]
function M.names()
  return vim.tbl_filter(function(name)
    return type(name) == 'string'
  end, vim.tbl_keys(all()))
end

---@param name string
---@return sotto.TComment?
function M.get(name)
  local definition = name:find('^[%w_]+$') and vim.b['tcomment_def_' .. name] or all()[name]
  return definition and M.parse(definition)
end

return M
