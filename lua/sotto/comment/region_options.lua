-- What the option `regions` accepts. Its patterns are the daemon's to check, since only that can compile them.
local schema = require('sotto.host.schema')

---A place where a filetype holds another language. The patterns are JavaScript's regular expressions.
---@class sotto.Embedding
---@field open string
---@field close? string
---@field indent? boolean
---@field below? boolean
---@field escape? string
---@field language? string
---@field margin? boolean

local pattern = schema.check('a regular expression in a string', function(value)
  return type(value) == 'string' and value ~= ''
end)

local fields = schema.record({
  open = pattern,
  close = pattern,
  indent = schema.boolean,
  below = schema.boolean,
  escape = pattern,
  language = schema.text,
  margin = schema.boolean,
})

---A region with any mistake is left out whole.
---@type sotto.Check
local function region(value, name, problems)
  local before = #problems
  local checked = fields(value, name, problems)
  if #problems > before or not pattern(checked.open, name .. '.open', problems) then
    return nil
  end
  if (checked.close ~= nil) == (checked.indent == true) then
    table.insert(problems, ('option "%s" must have either `close` or `indent = true`'):format(name))
    return nil
  end
  return checked
end

local regions = schema.list(region)

---@type sotto.Check
return function(value, name, problems)
  local result = {}
  for filetype, given in pairs(schema.table(value, name, problems) or {}) do
    if schema.text(filetype, name .. ' key', problems) then
      local is_one = type(given) == 'table' and next(given) ~= nil and given[1] == nil
      result[filetype] = regions(is_one and { given } or given, name .. '.' .. filetype, problems)
    end
  end
  return result
end
