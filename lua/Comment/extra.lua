-- The functions under Comment.nvim's `insert`.
local M = {}

for _, place in ipairs({ 'above', 'below', 'eol' }) do
  ---@param ctype integer
  ---@param config? table
  M['insert_' .. place] = function(ctype, config)
    local request = require('sotto.compat.comment').request(1, ctype, config)
    request.insert = place
    require('sotto.comment.insert').start(request)
  end
end

return M
