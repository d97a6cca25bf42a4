-- Which key does what, once the defaults and the user's settings are laid over each other.
local M = {}

local actions = require('sotto.explorer.actions')

---@class sotto.explorer.Binding
---@field lhs string
---@field help string
---@field action? string
---@field callback? sotto.explorer.KeyFunction If it has no action.

---@param lhs string
---@param meaning string|sotto.explorer.KeyFunction|table
---@return sotto.explorer.Binding
local function binding_of(lhs, meaning)
  if type(meaning) == 'string' then
    return { lhs = lhs, action = meaning, help = actions.named[meaning].help }
  end
  local is_bare = vim.is_callable(meaning)
  return {
    lhs = lhs,
    callback = is_bare and meaning or meaning[1],
    help = not is_bare and meaning.desc or 'your function',
  }
end

---A key that is given later is taken from whatever had it.
---@param sources sotto.explorer.Settings[] The weakest first.
---@return sotto.explorer.Binding[]
function M.of(sources)
  local list, index_of = {}, {}
  local function bind(lhs, meaning)
    local code = vim.api.nvim_replace_termcodes(lhs, true, true, true)
    if index_of[code] then
      list[index_of[code]] = false
    end
    table.insert(list, meaning and binding_of(lhs, meaning))
    index_of[code] = #list
  end
  local function bind_all(action, keys)
    for _, lhs in ipairs(keys) do
      bind(lhs, action)
    end
  end

  for _, action in ipairs(actions.list) do
    bind_all(action.name, action.keys)
  end
  for _, source in ipairs(sources) do
    for index, binding in ipairs(source.keymap and list or {}) do
      list[index] = binding and not source.keymap[binding.action] and binding
    end
    for _, action in ipairs(source.keymap and actions.list or {}) do
      bind_all(action.name, source.keymap[action.name] or {})
    end
  end
  for _, source in ipairs(sources) do
    for _, lhs in ipairs(vim.fn.sort(vim.tbl_keys(source.keys or {}))) do
      bind(lhs, source.keys[lhs])
    end
  end
  return vim.tbl_filter(function(binding)
    return binding
  end, list)
end

return M
