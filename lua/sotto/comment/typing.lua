-- What an operation must know and do in Insert mode.
local M = {}

---True in Insert and Replace mode, also while a completion is going on.
---@return boolean
function M.is_active()
  return vim.api.nvim_get_mode().mode:find('^[iR]') ~= nil
end

---A completion remembers the column of its word, so its next match would be written over the wrong text.
function M.end_completion()
  if vim.api.nvim_get_mode().mode:find('^[iR]v?c') then
    vim.api.nvim_feedkeys('\24\26', 'in', false)
  end
end

return M
