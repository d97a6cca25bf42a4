-- Neovim hands a terminal's paste to the current buffer at once, which is too early for a prompt that is yet to open.
local M = {}

local holds = require('sotto.explorer.keys.holds')

---Queues the first line of a paste as keys, for as long as a name is awaited.
---@return fun() stop
function M.catch()
  local paste = vim.paste
  local function catch(lines, phase)
    if holds.names() == 0 then
      return paste(lines, phase)
    end
    vim.api.nvim_feedkeys((lines[1]:gsub('%c', '')), 'nt', true)
    return #lines == 1
  end
  vim.paste = catch
  return function()
    -- Another plugin may have wrapped this one meanwhile.
    vim.paste = vim.paste == catch and paste or vim.paste
  end
end

return M
