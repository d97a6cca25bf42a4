-- Which file a buffer belongs to. Its name tells only until files change places.
local freshness = require('sotto.explorer.operations.buffers.freshness')
local paths = require('sotto.explorer.paths')
local versions = require('sotto.explorer.operations.buffers.versions')

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

---@class sotto.BufferFile What a buffer's name led to at some moment.
---@field name string
---@field real string Through every link.
---@field stamp? string Absent if no file was there.
---@field is_missing boolean It once had a file, and had none then.

---@class sotto.Orphan A buffer that has lost its file, or its name to a file that is not its own.
---@field home string The name that it takes when it can.
---@field stamp? string Of the file that it lost.
---@field place? string Where that file lies in the trash.
---@field name string
---@field saves integer

---@type table<integer, sotto.Orphan?>
local orphans = {}

---@param path string
---@return string? stamp Stays the same through a move within a disk.
function M.stamp(path)
  local file = uv.fs_stat(path)
  return file and ('%.0f %d.%d'):format(file.ino, file.birthtime.sec, file.birthtime.nsec)
end

---@param buffer integer
---@return boolean
function M.is_draft(buffer)
  return api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' and freshness.is_draft(buffer)
end

---@param buffer integer
---@return sotto.BufferFile
function M.file_of(buffer)
  local name = paths.of_buffer(buffer) or ''
  local stamp = M.stamp(name)
  if api.nvim_buf_is_loaded(buffer) and freshness.is_large(buffer) then
    versions.note_from_swap(buffer)
  end
  return {
    name = name,
    real = paths.real(name) or paths.from_editor(fn.resolve(name)),
    stamp = stamp,
    is_missing = not stamp and not M.is_draft(buffer),
  }
end

---@param buffer integer
---@return integer
local function saves_of(buffer)
  return api.nvim_buf_call(buffer, function()
    return fn.undotree().save_last
  end)
end

---@param buffer integer
---@param orphan { home: string, stamp?: string, place?: string }?
function M.set_orphan(buffer, orphan)
  local is_loaded = api.nvim_buf_is_loaded(buffer)
  local now = is_loaded and { name = paths.of_buffer(buffer), saves = saves_of(buffer) }
  orphans[buffer] = orphan and now and vim.tbl_extend('force', orphan, now) or nil
end

---A buffer stops being an orphan once it is read, written or renamed.
---@param buffer integer
---@return sotto.Orphan?
function M.orphan(buffer)
  local orphan = orphans[buffer]
  local holds = orphan
    and api.nvim_buf_is_loaded(buffer)
    and paths.of_buffer(buffer) == orphan.name
    and saves_of(buffer) == orphan.saves
  orphans[buffer] = holds and orphan or nil
  return orphans[buffer]
end

api.nvim_create_autocmd({ 'BufReadPost', 'BufWipeout' }, {
  group = api.nvim_create_augroup('sotto.explorer.orphans', {}),
  callback = function(event)
    orphans[event.buf] = nil
  end,
})

return M
