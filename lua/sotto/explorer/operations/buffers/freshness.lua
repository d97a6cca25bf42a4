-- Whether a file still holds what a buffer last read or wrote. Neovim goes by the file's time, but does not tell which
-- time it remembers, and forgets it when the buffer is renamed. So this goes by the text.
local unseen = require('sotto.explorer.operations.buffers.unseen')

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

---@param buffer integer
---@return string[]
local function lines_of(buffer)
  return api.nvim_buf_get_lines(buffer, 0, -1, true)
end

---@param path string
---@return string? bytes Absent if the file cannot be read.
function M.bytes_of(path)
  local file = io.open(path, 'rb')
  local bytes = file and file:read('*a')
  return file and file:close() and bytes
end

---@generic Result
---@param work fun(): Result Runs in a new, empty buffer.
---@return Result? result Nothing if the work fails.
local function in_scratch(work)
  local scratch, result = api.nvim_create_buf(false, true), nil
  api.nvim_buf_call(scratch, function()
    -- A "nofile" buffer never counts as modified.
    vim.cmd('setlocal buftype= noundofile modifiable noreadonly undolevels=1000')
    local ok, value = pcall(work)
    result = ok and value or nil
  end)
  api.nvim_buf_delete(scratch, { force = true })
  return result
end

---@param path string
---@param arguments string Such as "++enc=utf-8".
---@return { lines: string[], format: string }?
local function read(path, arguments)
  return in_scratch(function()
    api.nvim_command(('silent keepalt read ++edit %s %s'):format(arguments, fn.fnameescape(path)))
    local lines = api.nvim_buf_get_lines(0, 1, -1, true)
    return { lines = lines[1] and lines or { '' }, format = vim.bo.fileformat }
  end)
end

---The text without its unsaved edits, found in a copy of the undo history.
---@param buffer integer
---@return string[]?
local function saved_lines(buffer)
  local history = fn.tempname()
  unseen.run_in(buffer, 'silent! wundo ' .. fn.fnameescape(history))
  local lines = in_scratch(function()
    api.nvim_buf_set_lines(0, 0, -1, true, lines_of(buffer))
    vim.cmd('silent rundo ' .. fn.fnameescape(history))
    local present = fn.undotree().seq_cur
    for _, step in ipairs({ 'earlier', 'later' }) do
      repeat
        local change = fn.changenr()
        vim.cmd('silent ' .. step)
      until not vim.bo.modified or fn.changenr() == change
      if not vim.bo.modified then
        return lines_of(0)
      end
    end
    -- An option such as 'fileformat' was changed before the text was, so no state counts as unmodified.
    vim.cmd(('silent undo %d | silent earlier 1f'):format(present))
    return lines_of(0)
  end)
  os.remove(history)
  return lines
end

---True also if the file holds the buffer's present text, since a write then loses nothing.
---@param buffer integer A loaded one.
---@param path string
---@return boolean
function M.agrees(buffer, path)
  if (uv.fs_stat(path) or {}).type ~= 'file' then
    return false
  end
  local options, present = vim.bo[buffer], lines_of(buffer)
  -- Most files are plain, and need no second buffer.
  if options.fileformat == 'unix' and M.bytes_of(path) == table.concat(present, '\n') .. '\n' then
    return true
  end
  local encoding = options.fileencoding ~= '' and options.fileencoding or 'utf-8'
  local decoding = options.binary and '++bin' or '++bad=keep ++enc=' .. encoding
  return unseen.quietly(function()
    local saved
    -- The second reading is for a file that was opened in a format other than its own.
    for _, arguments in ipairs({ decoding, decoding .. ' ++ff=' .. options.fileformat }) do
      local file = read(path, arguments)
      if not file then
        return false
      elseif vim.deep_equal(file.lines, present) then
        return options.modified or options.binary or #present == 1 or file.format == options.fileformat
      end
      saved = saved or options.modified and saved_lines(buffer)
      if vim.deep_equal(file.lines, saved) then
        return true
      end
    end
    return false
  end)
end

---Whether a buffer's text has never been read from, or written to, a file of its name.
---@param buffer integer A loaded one.
---@return boolean
function M.is_draft(buffer)
  local state
  api.nvim_buf_call(buffer, function()
    state = fn.execute('file!'):match('"([^"]*)$') or ''
  end)
  for _, word in ipairs({ '[New]', '[New File]', '[Not edited]' }) do
    if state:find(fn.exists('*gettext') == 1 and fn.gettext(word) or word, 1, true) then
      return true
    end
  end
  return false
end

return M
