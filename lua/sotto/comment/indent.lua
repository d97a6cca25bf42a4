-- Indents a comment on a new line by the buffer's own rules.
local M = {}

local api, fn = vim.api, vim.fn

---Neovim runs an 'indentexpr' from a modeline in the sandbox. It does not tell which that is, so only one that a
---script or the user set runs outside it here.
---@param row integer
---@return integer
local function evaluate_indent(row)
  local setter = require('sotto.comment.setter')('indentexpr')
  local is_trusted = not setter or setter:find('[/\\]') or setter:find('Lua')
  vim.v.lnum = row
  local ok, output = pcall(fn.execute, (is_trusted and '' or 'sandbox ') .. 'echo eval(&l:indentexpr)')
  return ok and tonumber(output:match('[^\n]*$')) or -1
end

---Gives a new line the indent that `o` would, where that is deeper, and moves `cursor` along.
---@param cursor integer[]
function M.deepen(cursor)
  local row, wanted = cursor[1], -1
  -- Asked about the comment itself, indent rules would line it up with one that trails the line above.
  api.nvim_buf_set_lines(0, row - 1, row - 1, true, { '' })
  api.nvim_win_set_cursor(0, { row, 0 })
  if vim.bo.indentexpr ~= '' then
    wanted = evaluate_indent(row)
  elseif vim.bo.cindent then
    wanted = fn.cindent(row)
  end
  api.nvim_buf_set_lines(0, row - 1, row, true, {})
  if wanted > fn.indent(row) then
    local tabs = vim.bo.expandtab and 0 or math.floor(wanted / vim.bo.tabstop)
    local indent, old = ('\t'):rep(tabs) .. (' '):rep(wanted - tabs * vim.bo.tabstop), #fn.getline(row):match('^%s*')
    api.nvim_buf_set_text(0, row - 1, 0, row - 1, old, { indent })
    cursor[2] = cursor[2] + #indent - old
  end
end

return M
