-- The scratch buffer in which names are edited.
local log = require('sotto.host.log')
local queue = require('sotto.explorer.keys.queue')
local typeahead = require('sotto.explorer.keys.typeahead')
local while_saving = require('sotto.explorer.keys.answer').while_saving

local api = vim.api

local M = {}

---By buffer, the reply to an explorer that waits for the next `:write`.
---@type table<integer, fun(answer: { lines?: string[] })?>
local waiting = {}

---The buffers whose explorer is still interested in them.
---@type table<integer, boolean?>
local live = {}

---By buffer, the window that it was opened from.
---@type table<integer, integer?>
local origins = {}

---The buffer whose `:write` is running.
---@type integer?
local written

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
local function wipe(buffer)
  local origin = api.nvim_get_current_buf() == buffer and origins[buffer]
  origins[buffer] = nil
  if origin then
    vim.cmd('stopinsert')
    pcall(api.nvim_set_current_win, origin)
  end
  -- Deleting the buffer would leave its window open where no other buffer is listed.
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    pcall(api.nvim_win_close, window, true)
  end
  pcall(api.nvim_buf_delete, buffer, { force = true })
end

---Waits for the explorer, so that `:wq` knows whether it may quit and a `y` finds its question.
---@param buffer integer
local function write(buffer)
  if not live[buffer] then
    return log.fail('the explorer has restarted; yank these names and open them anew')
  elseif not waiting[buffer] then
    return log.say('the explorer is still busy with these names; write them again later')
  end
  written = buffer
  answer_with(buffer, { lines = api.nvim_buf_get_lines(buffer, 0, -1, true) })
  local rest = while_saving(typeahead.wait)
  local is_closed = written == nil
  written = nil
  if not is_closed then
    return queue.put_back(rest, 'n')
  end
  -- A `:wq` must find its window still there. The rest of the key that saved was meant for this buffer, and goes too.
  local function close()
    wipe(buffer)
    typeahead.wait()
  end
  vim.cmd('stopinsert')
  queue.before_next_key(close)
  vim.schedule(function()
    wipe(buffer)
  end)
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
  origins[buffer] = api.nvim_get_current_win()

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
      typeahead.wait_soon()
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
  if written == buffer then
    written = nil
  else
    wipe(buffer)
  end
end

---The buffers stay, with what was typed in them, but nobody awaits their names.
function M.abandon()
  waiting = {}
  live = {}
end

return M
