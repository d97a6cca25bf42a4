-- Opens the plugin's help.
local M = {}

---@param file string In the doc folder.
---@param tag string
function M.open(file, tag)
  -- Not every way of installing makes help tags, and the plugin's folder is not ours to write to.
  if not pcall(vim.cmd, 'help ' .. tag) then
    vim.cmd('split')
    vim.api.nvim_win_set_buf(0, vim.fn.bufadd(require('sotto.host.deps').root .. '/doc/' .. file))
    vim.cmd('setlocal buftype=help filetype=help nomodifiable')
    vim.fn.search([[\V*]] .. tag .. '*', 'cw')
    vim.cmd('normal! zt')
  end
end

return M
