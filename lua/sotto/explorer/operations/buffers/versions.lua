-- The size and time of each buffer's file when it was last read or written, which Neovim knows but does not tell.
local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

---The coarsest file system counts in steps of so many seconds.
M.TIME_STEP = 2

---@alias sotto.FileVersion { dev: integer, size: integer, mtime: { sec: integer, nsec: integer } }

---@type table<integer, sotto.FileVersion?>
local versions = {}

---Notes that a buffer's file, as it is now, is the one that it last read or wrote.
---@param buffer integer
function M.note(buffer)
  versions[buffer] = uv.fs_stat(api.nvim_buf_get_name(buffer))
end

---For a buffer that was read before this module was, its swap file tells the time, though only to the second.
---@param buffer integer A loaded one.
function M.note_from_swap(buffer)
  local swap, file = fn.swapname(buffer), uv.fs_stat(api.nvim_buf_get_name(buffer))
  if not versions[buffer] and file and type(swap) == 'string' and fn.swapinfo(swap).mtime == file.mtime.sec then
    versions[buffer] = file
  end
end

---@param buffer integer
---@param file sotto.FileVersion
---@return boolean
function M.is_same(buffer, file)
  local known = versions[buffer]
  return known ~= nil and known.size == file.size and vim.deep_equal(known.mtime, file.mtime)
end

---Whether a move to a disk with a coarser clock would explain the difference.
---@param buffer integer
---@param file sotto.FileVersion
---@return boolean
function M.is_rounded(buffer, file)
  local known = versions[buffer]
  local is_copy = known ~= nil and known.dev ~= file.dev and known.size == file.size
  return is_copy and math.abs(known.mtime.sec - file.mtime.sec) <= M.TIME_STEP
end

---By buffer, its file as a read or a write began. Plugins raise the later event alone, with no reading or writing.
---@type table<integer, sotto.FileVersion|false|nil>
local begun = {}

api.nvim_create_autocmd({ 'BufReadPre', 'BufReadPost', 'BufWritePre', 'BufWritePost', 'BufUnload' }, {
  group = api.nvim_create_augroup('sotto.explorer.versions', {}),
  callback = function(event)
    local buffer, name = event.buf, api.nvim_buf_get_name(event.buf)
    local before = begun[buffer]
    begun[buffer] = nil
    if event.event == 'BufUnload' then
      versions[buffer] = nil
    elseif event.match ~= name then
      return
    elseif event.event:find('Pre$') then
      begun[buffer] = uv.fs_stat(name) or false
    elseif before and event.event == 'BufReadPost' then
      versions[buffer] = before
    elseif before ~= nil and event.event == 'BufWritePost' then
      -- A write that was refused has raised the earlier event too, and has left the file as it was.
      local file = uv.fs_stat(name)
      local is_written = file and not (before and vim.deep_equal(before.mtime, file.mtime))
      versions[buffer] = is_written and not vim.bo[buffer].modified and file or versions[buffer]
    end
  end,
})

return M
