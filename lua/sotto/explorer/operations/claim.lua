-- Lets a renamed buffer write to its file as if it had been read from there.
local M = {}

local api, fn = vim.api, vim.fn

---@param buffer integer
---@param command string
local function run_in(buffer, command)
  api.nvim_buf_call(buffer, function()
    vim.cmd(command)
  end)
end

---A renamed buffer refuses a plain `:write` until it has been written once, and a write that does nothing will do.
---@param buffer integer
function M.now(buffer)
  local readonly = vim.bo[buffer].readonly
  local pretence = api.nvim_create_autocmd('BufWriteCmd', { buffer = buffer, callback = function() end })
  local ok, problem = pcall(run_in, buffer, 'silent lockmarks write!')
  api.nvim_del_autocmd(pretence)
  vim.bo[buffer].readonly = readonly
  assert(ok, problem)
end

---@param buffer integer
function M.once_read(buffer)
  api.nvim_create_autocmd('BufReadPost', {
    buffer = buffer,
    once = true,
    nested = true,
    callback = function()
      M.now(buffer)
    end,
  })
end

---A move to another disk rounds the file's time, which Neovim would take for someone else's change. Only reading the
---file again updates the time that it remembers, so the text and its history are put back afterwards.
---@param buffer integer
function M.accept_new_time(buffer)
  local options = vim.bo[buffer]
  local modified = options.modified
  local autoread = api.nvim_buf_call(buffer, function()
    return fn.eval('&l:autoread')
  end)
  local lines = api.nvim_buf_get_lines(buffer, 0, -1, true)
  local history = fn.tempname()
  local views = {}
  for _, window in ipairs(fn.win_findbuf(buffer)) do
    views[window] = api.nvim_win_call(window, fn.winsaveview)
  end
  run_in(buffer, 'silent wundo ' .. fn.fnameescape(history))

  options.modified = false
  options.autoread = true
  pcall(vim.cmd, 'silent checktime ' .. buffer)
  if modified then
    api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  end
  run_in(buffer, 'silent! rundo ' .. fn.fnameescape(history))
  run_in(buffer, autoread < 0 and 'set autoread<' or 'let &l:autoread = ' .. autoread)
  options.modified = modified
  os.remove(history)
  for window, view in pairs(views) do
    api.nvim_win_call(window, function()
      fn.winrestview(view)
    end)
  end
end

return M
