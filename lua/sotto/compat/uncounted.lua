-- Operators whose count is not the motion's.
local M = {}

local operator = require('sotto.operator')

---The keys of an operator, without the count that was typed before them.
---@param operation sotto.Operation
---@param current? boolean Act on the cursor's line.
---@return string keys
function M.begin(operation, current)
  return operator.drop_count() .. operator.begin(operation) .. (current and '_' or '')
end

return M
