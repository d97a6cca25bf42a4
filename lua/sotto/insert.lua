-- Comments that end in insert mode.
local M = {}

local api, fn = vim.api, vim.fn
local edit = require('sotto.edit')
local log = require('sotto.log')
local region = require('sotto.region')
local typing = require('sotto.typing')

---@param keys string
---@return string
local function termcodes(keys)
  return api.nvim_replace_termcodes(keys, true, false, true)
end

---Neovim runs an 'indentexpr' from a modeline in the sandbox. It does not tell which that is, so only one that a
---script or the user set runs outside it here.
---@param row integer
---@return integer
local function evaluate_indent(row)
  local setter = require('sotto.setter')('indentexpr')
  local is_trusted = not setter or setter:find('[/\\]') or setter:find('Lua')
  vim.v.lnum = row
  local ok, output = pcall(fn.execute, (is_trusted and '' or 'sandbox ') .. 'echo eval(&l:indentexpr)')
  return ok and tonumber(output:match('[^\n]*$')) or -1
end

---Gives a new line the indent that `o` would, where that is deeper, and moves `cursor` along.
---@param cursor integer[]
function M.indent(cursor)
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

---Where typing starts: in the new comment, unless `post_hook` moved the cursor away.
---@param reply table
---@return integer[]
local function typing_position(reply)
  local cursor = api.nvim_win_get_cursor(0)
  local was_at_end = reply.cursor[2] >= #api.nvim_get_current_line() and fn.col('.') >= fn.col('$') - 1
  return cursor[1] == reply.cursor[1] and was_at_end and { cursor[1], #api.nvim_get_current_line() } or cursor
end

---Enters insert mode in a comment that was just opened.
---@param reply table
local function type_in(reply)
  local position = typing_position(reply)
  -- After CTRL-O, Insert mode comes back by itself.
  if not (typing.is_active() or api.nvim_get_mode().mode:find('^ni')) then
    api.nvim_feedkeys(position[2] > fn.col('.') - 1 and 'a' or 'i', 'in', false)
  end
end

---@param operation sotto.Operation
function M.start(operation)
  local reply = edit.run(operation, region.current())
  if reply then
    type_in(reply)
  end
end

---The motion of a `c` operator: it opens the comment and selects a placeholder in it for `c` to replace.
---That way `.` opens another comment, in the markers of its own place, and types the same text.
---@param place 'above'|'below'|'eol'
function M.motion(place)
  local buffer, line, column = api.nvim_get_current_buf(), fn.line('.'), fn.col('.')
  local reply, failure = edit.attempt({ action = 'comment', style = 'line', insert = place }, region.current())
  if not reply or api.nvim_get_current_buf() ~= buffer then
    return log.abort(failure or 'a hook cancelled the comment')
  end
  local row, byte = unpack(typing_position(reply))
  -- Vim drops the operator if the line at which it began has become shorter than the cursor's column.
  -- So the placeholder of a comment that went above reaches down to that line and column.
  local placeholder = fn['repeat']({ ('x'):rep(column) }, math.max(1, line - row + 1))
  api.nvim_buf_set_text(0, row - 1, byte, row - 1, byte, placeholder)
  api.nvim_create_autocmd('InsertEnter', { once = true, callback = region.keep_selection() })
  vim.cmd('normal! zv')
  region.select({ row, byte }, { row + #placeholder - 1, (#placeholder == 1 and byte or 0) + column })
end

---@param place 'above'|'below'|'eol'
---@return string keys
function M.keys(place)
  return termcodes(('"_c<Cmd>lua require("sotto.insert").motion("%s")<CR>'):format(place))
end

---@return string keys
function M.toggle_keys()
  return termcodes("<Cmd>lua require('sotto').toggle()<CR>")
end

return M
