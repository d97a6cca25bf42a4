-- Operators whose count is not the motion's.
local M = {}

local operator = require('sotto.comment.operator')

local DROP_DIGIT = vim.api.nvim_replace_termcodes('<Del>', true, false, true)

---The keys of an operator, without the count that was typed before them.
---@param request sotto.Request
---@param current? boolean Act on the cursor's line.
---@return string keys
function M.begin(request, current)
  local digits = vim.v.count > 0 and #tostring(vim.v.count) or 0
  return DROP_DIGIT:rep(digits) .. operator.begin(request) .. (current and '_' or '')
end

return M
