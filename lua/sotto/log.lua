-- Messages to the user, and the bounded log behind `:Sotto log`.
local M = {}

local MOST_LINES, LONGEST_LINE = 500, 2000

---@type string[]
M.lines = {}

---A failure that lasts. Each key shows it, but only the first adds it to the user's messages.
---@type { message: string, said?: boolean }?
M.standing = nil

---@param text string
function M.add(text)
  for line in text:gmatch('[^\r\n]+') do
    table.insert(M.lines, os.date('%H:%M:%S ') .. line:sub(1, LONGEST_LINE))
    if #M.lines > MOST_LINES then
      table.remove(M.lines, 1)
    end
  end
end

---@param message string
---@param level? integer A warning when absent, which interrupts no macro and raises no error.
function M.say(message, level)
  if M.standing and M.standing.message == message then
    if M.standing.said then
      return vim.api.nvim_echo({ { 'sotto: ' .. message, 'WarningMsg' } }, false, {})
    end
    M.standing.said = true
  end
  M.add(message)
  vim.notify('sotto: ' .. message, level or vim.log.levels.WARN)
end

---Reports a mistake in a call or a command.
---@param message string
function M.fail(message)
  M.say(message, vim.log.levels.ERROR)
end

---Reports from within an operator's motion, where only a true error keeps the operator from going on.
---@param message string
function M.abort(message)
  M.add(message)
  if vim.fn.has('nvim-0.11') == 1 then
    vim.api.nvim_echo({ { 'sotto: ' .. message } }, true, { err = true })
  else
    vim.api.nvim_err_writeln('sotto: ' .. message)
  end
end

function M.show()
  vim.cmd('botright 12new')
  vim.bo.buftype, vim.bo.bufhidden, vim.bo.swapfile, vim.bo.buflisted = 'nofile', 'wipe', false, false
  vim.api.nvim_buf_set_lines(0, 0, -1, true, #M.lines > 0 and M.lines or { 'The log is empty.' })
  vim.bo.modifiable = false
  vim.cmd('$')
end

return M
