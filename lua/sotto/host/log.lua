-- Messages to the user, and the bounded log behind `:Sotto log`.
local M = {}

local api, levels = vim.api, vim.log.levels

local MOST_LINES, LONGEST_LINE = 500, 2000

---@type string[]
M.lines = {}

---@class sotto.Message
---@field text string The whole of it, with the cause first.
---@field level? integer A warning when absent, which interrupts no macro and raises no error.
---@field brief? string What a line with little room shows in place of `text`.
---@field ending? string Follows the line on the screen, however much of that is cut.
---@field is_repeat? boolean It is shown, but not added to the log or the user's messages again.

---@param text string
function M.add(text)
  for line in text:gmatch('[^\r\n]+') do
    table.insert(M.lines, os.date('%H:%M:%S ') .. line:sub(1, LONGEST_LINE))
    if #M.lines > MOST_LINES then
      table.remove(M.lines, 1)
    end
  end
end

---@return boolean
local function has_screen()
  return #api.nvim_list_uis() > 0
end

---@return boolean
local function is_notify_replaced()
  local source = type(vim.notify) == 'function' and debug.getinfo(vim.notify, 'S').source or ''
  -- Neovim's own is built in, and some builds strip its file name.
  return not (source:find('^@vim/') or source:find('^=?%?$') or source:find('runtime/lua/vim/', 1, true))
end

---@param message sotto.Message
function M.tell(message)
  if not message.is_repeat then
    M.add(message.text)
  end
  local is_ours_to_show = has_screen() and (message.is_repeat or not is_notify_replaced())
  if is_ours_to_show then
    require('sotto.host.message_line').show_soon(message)
  elseif not message.is_repeat then
    vim.notify('sotto: ' .. message.text, message.level or levels.WARN)
  end
end

---@param text string
---@param level? integer
function M.say(text, level)
  M.tell({ text = text, level = level })
end

---Reports a mistake in a call or a command.
---@param text string
function M.fail(text)
  M.say(text, levels.ERROR)
end

---@param text string
local function raise(text)
  if vim.fn.has('nvim-0.11') == 1 then
    api.nvim_echo({ { text } }, true, { err = true })
  else
    api.nvim_err_writeln(text)
  end
end

---Reports from within an operator's motion, where only a true error keeps the operator from going on.
---@param text string
function M.abort(text)
  M.add(text)
  if is_notify_replaced() then
    vim.notify('sotto: ' .. text, levels.WARN)
  end
  raise(has_screen() and require('sotto.host.message_line').prepare_error(text) or 'sotto: ' .. text)
end

function M.show()
  vim.cmd('botright 12new')
  vim.bo.buftype, vim.bo.bufhidden, vim.bo.swapfile, vim.bo.buflisted = 'nofile', 'wipe', false, false
  api.nvim_buf_set_lines(0, 0, -1, true, #M.lines > 0 and M.lines or { 'The log is empty.' })
  vim.bo.modifiable = false
  vim.cmd('$')
end

return M
