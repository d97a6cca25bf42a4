-- Comment.nvim's configuration, which is sotto's under another name.
local M = {}

local compat = require('sotto.compat.options')
local config = require('sotto.config')

local SHARED = { 'padding', 'sticky', 'ignore', 'pre_hook', 'post_hook', 'comment_empty' }
local MAY_BE_FALSE = { padding = true, sticky = true, comment_empty = true }
local KEYS = {
  toggler = { 'line', 'block' },
  opleader = { 'line', 'block' },
  extra = { 'above', 'below', 'eol' },
  textobject = { 'around', 'inner' },
}
local SWITCHES = {
  basic = true,
  extra = true,
  extended = false,
  invert = false,
  duplicate = false,
  statement = false,
  textobject = false,
  insert = false,
}

---Each call adds to the ones before, as in the original.
local given = {}

---@return table<string, boolean>|false
local function mappings()
  if given.mappings == false then
    return false
  end
  local switches = vim.deepcopy(SWITCHES)
  for name, value in pairs(type(given.mappings) == 'table' and given.mappings or {}) do
    if SWITCHES[name] ~= nil then
      switches[name] = value ~= false
    end
  end
  return switches
end

---Applies options. Those that the original would pass over in silence are passed over here too.
---@param options? table
---@return table self
function M.set(_, options)
  options = compat.checked(options)
  given = vim.tbl_deep_extend('force', given, options)
  local translated = { mappings = mappings(), comment_empty = config.current.comment_empty }
  for _, key in ipairs(SHARED) do
    if given[key] or (given[key] == false and MAY_BE_FALSE[key]) then
      translated[key] = given[key]
    end
  end
  for group, names in pairs(KEYS) do
    translated[group] = {}
    for _, name in ipairs(names) do
      if type(given[group]) == 'table' then
        translated[group][name] = given[group][name]
      elseif given[group] == false then
        translated[group][name] = false
      end
    end
  end
  compat.setup(translated, options)
  return M
end

---@return sotto.Options
function M.get()
  return config.current
end

return M
