-- Comments that end in insert mode.
local M = {}

local api, fn = vim.api, vim.fn
local edit = require('sotto.comment.edit')
local log = require('sotto.host.log')
local region = require('sotto.comment.region')
local typing = require('sotto.comment.typing')

---@param keys string
---@return string
local function termcodes(keys)
  return api.nvim_replace_termcodes(keys, true, false, true)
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

---@param request sotto.Request
function M.start(request)
  local reply = edit.run(request, region.current())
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
  return termcodes(('"_c<Cmd>lua require("sotto.comment.insert").motion("%s")<CR>'):format(place))
end

---@return string keys
function M.toggle_keys()
  return termcodes("<Cmd>lua require('sotto').toggle()<CR>")
end

return M
