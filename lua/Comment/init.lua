-- Comment.nvim's entry point.
local M = {}

---@param options? table
---@return sotto.Options
function M.setup(options)
  if not vim.g.loaded_sotto_comment_compat then
    vim.cmd('runtime plugin/comment_compat.lua')
  end
  return require('Comment.config'):set(options):get()
end

---@return sotto.Options
function M.get_config()
  return require('sotto.config').current
end

for _, action in ipairs({ 'toggle', 'comment', 'uncomment' }) do
  M[action] = function()
    require('Comment.api')[action].linewise.current()
  end
end

return M
