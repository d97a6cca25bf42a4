-- Writes the list of each group's actions below its heading in the help. scripts/help runs it.
local actions = require('sotto.explorer.actions')

---@param group string
---@return string[]
local function list_of(group)
  local members = vim.tbl_filter(function(action)
    return action.group == group
  end, actions.list)
  local keys_width, name_width = 0, 0
  for _, action in ipairs(members) do
    keys_width = math.max(keys_width, #table.concat(action.keys, ' '))
    name_width = math.max(name_width, #action.name)
  end
  local format = ('  %%-%ds  %%-%ds  %%s'):format(keys_width, name_width)
  return vim.tbl_map(function(action)
    return format:format(table.concat(action.keys, ' '), action.name, (action.help:gsub('^%l', string.upper)))
  end, members)
end

for _, page in ipairs(vim.fn.glob('doc/*.txt', true, true)) do
  local lines, is_in_list = {}, false
  for _, line in ipairs(vim.fn.readfile(page)) do
    is_in_list = is_in_list and line ~= ''
    if not is_in_list then
      local list = list_of(line:match('^(%u.*) ~$'))
      table.insert(lines, line)
      vim.list_extend(lines, list)
      is_in_list = #list > 0
    end
  end
  vim.fn.writefile(lines, page)
end
