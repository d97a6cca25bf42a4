-- The scratch buffer in which names are edited.
local log = require('sotto.host.log')

local api = vim.api

local M = {}

---How long `:write` waits for the explorer, so that `:wq` knows whether it may quit and a `y` finds its prompt.
local PATIENCE_MS = 3000

---By buffer, the reply to an explorer that waits for the next `:write`.
---@type table<integer, fun(answer: { lines?: string[] })?>
local waiting = {}

---The buffers whose explorer is still interested in them.
---@type table<integer, boolean?>
local live = {}

---@param buffer integer
---@param answer { lines?: string[] }
local function answer_with(buffer, answer)
  local reply = waiting[buffer]
  waiting[buffer] = nil
  if reply then
    reply(answer)
  end
end

---@param buffer integer
local function write(buffer)
  if not live[buffer] then
    return log.fail('the explorer has restarted; yank these names and open them anew')
  end
  local function is_settled()
    return waiting[buffer] ~= nil or not live[buffer]
  end
  vim.wait(PATIENCE_MS, is_settled, 5)
  answer_with(buffer, { lines = api.nvim_buf_get_lines(buffer, 0, -1, true) })
  vim.wait(PATIENCE_MS, is_settled, 5)
end

---@param names string[]
---@return integer buffer
function M.open(names)
  local buffer = api.nvim_create_buf(false, true)
  api.nvim_buf_set_name(buffer, 'sotto://names/' .. buffer)
  local options = vim.bo[buffer]
  local undo_levels = options.undolevels
  options.undolevels = -1
  api.nvim_buf_set_lines(buffer, 0, -1, true, names)
  options.undolevels = undo_levels
  options.buftype = 'acwrite'
  options.bufhidden = 'wipe'
  options.modified = false
  live[buffer] = true

  api.nvim_create_autocmd('BufWriteCmd', {
    buffer = buffer,
    nested = true,
    callback = function()
      write(buffer)
    end,
  })
  api.nvim_create_autocmd('BufWipeout', {
    buffer = buffer,
    callback = function()
      answer_with(buffer, {})
    end,
  })
  vim.cmd(('botright %dsplit'):format(math.max(3, math.min(#names + 1, math.floor(vim.o.lines / 2)))))
  api.nvim_win_set_buf(0, buffer)
  vim.cmd('setlocal number nowrap nofoldenable textwidth=0')
  options.filetype = 'sotto-names'
  return buffer
end

---Replies with the lines at the next `:write`, or with none once the buffer is gone.
---@param request { buffer: integer, line?: integer } `line` is at fault for the last refusal.
---@param reply fun(answer: { lines?: string[] })
function M.await(request, reply)
  local buffer = request.buffer
  if not api.nvim_buf_is_loaded(buffer) then
    return reply({})
  end
  waiting[buffer] = reply
  if request.line and api.nvim_get_current_buf() == buffer then
    api.nvim_win_set_cursor(0, { math.min(request.line, api.nvim_buf_line_count(buffer)), 0 })
  end
end

---@param buffer integer
function M.close(buffer)
  live[buffer] = nil
  if not api.nvim_buf_is_valid(buffer) then
    return
  end
  vim.bo[buffer].modified = false
  -- This runs within `:write`, and if that is a `:wq`, it must find its window still there.
  local wipe = ('<Cmd>silent! bwipeout! %d<CR>'):format(buffer)
  api.nvim_feedkeys(api.nvim_replace_termcodes(wipe, true, false, true), 'in', false)
end

---The buffers stay, with what was typed in them, but nobody awaits their names.
function M.abandon()
  waiting = {}
  live = {}
end

return M
