-- The functions under Comment.nvim's `insert`.
local M = {}

for _, place in ipairs({ 'above', 'below', 'eol' }) do
  ---@param ctype integer
  ---@param config? table
  M['insert_' .. place] = function(ctype, config)
    local operation = require('sotto.compat.comment').operation(1, ctype, config)
    operation.insert = place
    require('sotto.insert').start(operation)
  end
end

return M
