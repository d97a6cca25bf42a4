-- Whether a file still holds what a buffer last read or wrote. Neovim forgets that when the buffer is renamed.
local unseen = require('sotto.explorer.operations.buffers.unseen')
local versions = require('sotto.explorer.operations.buffers.versions')

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

---Comparing more would hold the editor up.
local MOST_LINES, MOST_BYTES = 30000, 2 ^ 21
local BYTE_ORDER_MARKS = { '^\239\187\191', '^\255\254', '^\254\255', '^%z%z\254\255' }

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

---@param buffer integer A loaded one.
---@return boolean
function M.is_large(buffer)
  local count = api.nvim_buf_line_count(buffer)
  return count > MOST_LINES or api.nvim_buf_get_offset(buffer, count) > MOST_BYTES
end

---Whether a file has the byte order mark and the last newline that a buffer knows it by.
---@param buffer integer
---@param bytes string
---@return boolean
local function has_same_ends(buffer, bytes)
  local options = vim.bo[buffer]
  local has_mark = not options.binary
    and #vim.tbl_filter(function(mark)
      return bytes:find(mark) ~= nil
    end, BYTE_ORDER_MARKS) > 0
  local has_newline = bytes:sub(-4):find('[\r\n]%z*$') ~= nil
  -- A write with 'fixendofline' adds the last newline, and leaves 'endofline' off.
  local may_have_newline = options.endofline
    or options.fixendofline and api.nvim_buf_call(buffer, function()
      return fn.undotree().save_last > 0
    end)
  return bytes == ''
    or has_mark == options.bomb and (has_newline and may_have_newline or not has_newline and not options.endofline)
end

---Whether a file holds the buffer's text, with or without its unsaved edits. False if it is too large to tell.
---@param buffer integer A loaded one.
---@param path string
---@return boolean
function M.has_text(buffer, path)
  local stat = uv.fs_stat(path)
  local bytes = stat and stat.type == 'file' and stat.size <= MOST_BYTES and not M.is_large(buffer) and M.bytes_of(path)
  if not bytes or not has_same_ends(buffer, bytes) then
    return false
  end
  local options, present = vim.bo[buffer], lines_of(buffer)
  -- Most files are plain, and need no second buffer.
  if options.fileformat == 'unix' and bytes == table.concat(present, '\n') .. '\n' then
    return true
  end
  local encoding = options.fileencoding ~= '' and options.fileencoding or 'utf-8'
  local decoding = options.binary and '++bin' or '++bad=keep ++enc=' .. encoding
  return unseen.quietly(function()
    local saved = options.modified and saved_lines(buffer)
    -- The second reading is for a file that was opened in a format other than its own.
    for _, arguments in ipairs({ decoding, decoding .. ' ++ff=' .. options.fileformat }) do
      local file = read(path, arguments)
      if file and (vim.deep_equal(file.lines, present) or vim.deep_equal(file.lines, saved)) then
        return options.binary or not bytes:find('[\r\n]') or file.format == options.fileformat
      end
    end
    return false
  end)
end

---The text is compared only if the file's size and time leave a doubt. False where nothing can tell.
---@param buffer integer A loaded one.
---@param path string
---@return boolean
function M.agrees(buffer, path)
  local file = uv.fs_stat(path)
  return file ~= nil
    and (
      versions.is_same(buffer, file)
      or M.is_large(buffer) and versions.is_rounded(buffer, file)
      or M.has_text(buffer, path)
    )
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
