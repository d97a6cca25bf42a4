-- Operators whose count is not the motion's.
local M = {}

local DROP_DIGIT = vim.api.nvim_replace_termcodes('<Del>', true, false, true)

---The keys of an operator, without the count that was typed before them.
---@param operation sotto.Operation
---@param current? boolean Act on the cursor's line.
---@return string keys
function M.begin(operation, current)
  local count = vim.v.count
  local drop = count > 0 and DROP_DIGIT:rep(#tostring(count)) or ''
  return drop .. require('sotto.operator').begin(operation) .. (current and '_' or '')
end

return M
