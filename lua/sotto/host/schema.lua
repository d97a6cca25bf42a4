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

---The choices that complete `lead`, each with the `key` that it starts with.
---@param lead string
---@param key string
---@param choices string[]
---@return string[]
function M.completions(lead, key, choices)
  local matches = {}
  for _, choice in ipairs(choices) do
    matches[#matches + 1] = vim.startswith(key .. choice, lead) and key .. choice or nil
  end
  return matches
end

---@param wanted string
---@param test fun(value: any): any
---@return sotto.Check
function M.check(wanted, test)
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
function M.types(...)
  local kinds = { ... }
  return M.check('a ' .. table.concat(kinds, ' or a '), function(value)
    return vim.tbl_contains(kinds, type(value))
  end)
end

---@param ... string
---@return sotto.Check
function M.one_of(...)
  local words = { ... }
  return M.check('one of "' .. table.concat(words, '", "') .. '"', function(value)
    return vim.tbl_contains(words, value)
  end)
end

---@param most integer
---@return sotto.Check
function M.up_to(most)
  return M.check('a whole number from 1 to ' .. most, function(value)
    return type(value) == 'number' and value % 1 == 0 and value >= 1 and value <= most
  end)
end

M.table, M.boolean, M.text = M.types('table'), M.types('boolean'), M.types('string')

---A table with known keys, in which `['a.b'] = x` stands for `a = { b = x }`.
---@param fields table<string, sotto.Check>
---@return sotto.Check
function M.record(fields)
  return function(value, name, problems)
    local prefix, result = name == '' and '' or name .. '.', {}
    if not M.table(value, name, problems) then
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
  local is_list = M.check('a list', function(value)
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

return M
