-- Checks what users pass, and says what is wrong with it.
local M = {}

---Returns the value to use, or nil after a complaint.
---@alias sotto.Check fun(value: any, name: string, problems: string[]): any

---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local row = {}
  for j = 0, #b do
    row[j] = j
  end
  for i = 1, #a do
    local diagonal = row[0]
    row[0] = i
    for j = 1, #b do
      local change = diagonal + (a:byte(i) == b:byte(j) and 0 or 1)
      diagonal, row[j] = row[j], math.min(row[j] + 1, row[j - 1] + 1, change)
    end
  end
  return row[#b]
end

---@param word string
---@param words string[]
---@return string
function M.nearest(word, words)
  word = word:sub(1, 40)
  local best, least = words[1], math.huge
  for _, candidate in ipairs(words) do
    local cost = distance(word, candidate)
    if cost < least or (cost == least and candidate < best) then
      best, least = candidate, cost
    end
  end
  return best
end

---@param wanted string
---@param test fun(value: any): any
---@return sotto.Check
local function check(wanted, test)
  return function(value, name, problems)
    if test(value) then
      return value
    end
    local kind = value == nil and 'nil' or 'the ' .. type(value)
    local shown = (type(value) == 'string' or type(value) == 'number') and ' ' .. vim.inspect(value) or ''
    table.insert(problems, ('option "%s" must be %s, not %s%s'):format(name, wanted, kind, shown))
  end
end

---@param ... string
---@return sotto.Check
local function types(...)
  local kinds = { ... }
  return check('a ' .. table.concat(kinds, ' or a '), function(value)
    return vim.tbl_contains(kinds, type(value))
  end)
end

---@param ... string
---@return sotto.Check
function M.one_of(...)
  local words = { ... }
  return check('one of "' .. table.concat(words, '", "') .. '"', function(value)
    return vim.tbl_contains(words, value)
  end)
end

---@param most integer
---@return sotto.Check
function M.up_to(most)
  return check('a whole number from 1 to ' .. most, function(value)
    return type(value) == 'number' and value % 1 == 0 and value >= 1 and value <= most
  end)
end

local is_table = types('table')
local boolean, text = types('boolean'), types('string')
M.boolean, M.text = boolean, text

---A table with known keys, in which `['a.b'] = x` stands for `a = { b = x }`.
---@param fields table<string, sotto.Check>
---@return sotto.Check
function M.record(fields)
  return function(value, name, problems)
    local prefix, result = name == '' and '' or name .. '.', {}
    if not is_table(value, name, problems) then
      return nil
    end
    for key, given in pairs(value) do
      local head, rest = tostring(key):match('^([^.]*)%.?(.*)$')
      if fields[head] then
        local checked = fields[head](rest ~= '' and { [rest] = given } or given, prefix .. head, problems)
        if type(checked) == 'table' and type(result[head]) == 'table' then
          result[head] = vim.tbl_deep_extend('force', result[head], checked)
        elseif checked ~= nil then
          result[head] = checked
        end
      else
        local near = M.nearest(head, vim.tbl_keys(fields))
        table.insert(problems, ('unknown option "%s%s"; did you mean "%s%s"?'):format(prefix, head, prefix, near))
      end
    end
    return result
  end
end

---@param item sotto.Check
---@return sotto.Check
function M.list(item)
  local is_list = check('a list', function(value)
    return type(value) == 'table' and vim.tbl_count(value) == #value
  end)
  return function(value, name, problems)
    local result = is_list(value, name, problems) and {} or nil
    for index, given in ipairs(result and value or {}) do
      result[#result + 1] = item(given, ('%s[%d]'):format(name, index), problems)
    end
    return result
  end
end

local keys = check('a string of keys or false', function(value)
  return value == false or type(value) == 'string'
end)
local template = check('a string with a marker and then %s', function(value)
  return type(value) == 'string' and value:find('^%s*%S.-%%s')
end)
local definition = M.record({ line = template, block = template, doc = template, padding = boolean })

---@type sotto.Check
local function languages(value, name, problems)
  local result = {}
  for filetype, given in pairs(is_table(value, name, problems) or {}) do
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

local milliseconds, words = M.up_to(3600000), M.list(text)
local grants = M.record({ read = M.list(path), write = M.list(path), env = words, net = words })
local hook_fields = M.record({ path = path, filetypes = words, timeout = milliseconds, allow = grants })

---@type sotto.Check
local function hook(value, name, problems)
  local before = #problems
  local checked = hook_fields(type(value) == 'string' and { path = value } or value, name, problems)
  if #problems == before and not checked.path then
    text(nil, name .. '.path', problems)
  end
  return #problems == before and checked or nil
end

local switches = M.record({
  basic = boolean,
  extra = boolean,
  invert = boolean,
  duplicate = boolean,
  textobject = boolean,
  extended = boolean,
  insert = boolean,
})

local options = M.record({
  padding = types('boolean', 'function'),
  sticky = boolean,
  ignore = types('string', 'function'),
  comment_empty = boolean,
  toggler = M.record({ line = keys, block = keys }),
  opleader = M.record({ line = keys, block = keys }),
  extra = M.record({ above = keys, below = keys, eol = keys }),
  mappings = function(value, name, problems)
    return value ~= false and switches(value == true and {} or value, name, problems)
  end,
  languages = languages,
  pre_hook = types('function'),
  post_hook = types('function'),
  hooks = M.list(hook),
  preset = M.one_of('tcomment'),
  deno = text,
  start = M.one_of('idle', 'demand'),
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
    local merges = type(value) == 'table' and key ~= 'hooks'
    config[key] = merges and vim.tbl_extend('force', config[key], value) or value
  end
  table.sort(problems)
  return problems
end

return M
