-- Buffers that follow their files.
local freshness = require('sotto.explorer.operations.buffers.freshness')
local ownership = require('sotto.explorer.operations.buffers.ownership')
local paths = require('sotto.explorer.paths')
local renaming = require('sotto.explorer.operations.buffers.renames')
local unseen = require('sotto.explorer.operations.buffers.unseen')

local api, fn = vim.api, vim.fn

local M = {}

---@alias sotto.BufferFiles table<integer, sotto.BufferFile?> By buffer, from before an operation's steps.

---@class sotto.Fate What some changes mean for a buffer.
---@field buffer? integer Absent for a file that only a mark names.
---@field name string The buffer's name when this was decided.
---@field kind 'move'|'lose'|'wait' Its file has moved; its file is gone; or it has none, and waits for `to`.
---@field to string
---@field link? string Where the link that it was opened by is now.
---@field place? string Where in the trash the file at `to` has come from.

---@return integer[]
local function file_buffers()
  return vim.tbl_filter(function(buffer)
    return paths.of_buffer(buffer) ~= nil and vim.bo[buffer].buftype ~= 'terminal'
  end, api.nvim_list_bufs())
end

---@return sotto.BufferFiles
function M.files()
  local files = {}
  for _, buffer in ipairs(file_buffers()) do
    files[buffer] = ownership.file_of(buffer)
  end
  return files
end

---@param buffer integer
---@param files sotto.BufferFiles
---@return sotto.BufferFile?
local function known_file(buffer, files)
  local file = files[buffer]
  return file and file.name == paths.of_buffer(buffer) and file or nil
end

---@param files sotto.BufferFiles
---@return { number?: integer, name: string, real: string, modified?: boolean, home?: string }[] buffers Only one that
---belongs to no file has a `home`. The list ends with the files that only a mark names.
function M.list(files)
  local found = {}
  for _, buffer in ipairs(file_buffers()) do
    local name, file, orphan = paths.of_buffer(buffer), known_file(buffer, files), ownership.orphan(buffer)
    local real = file and file.real or paths.from_editor(fn.resolve(name))
    -- Another program may have brought its file back from the trash.
    orphan = orphan and not (file and file.stamp and file.stamp == orphan.stamp) and orphan or nil
    local is_fileless = file and file.is_missing or ownership.is_draft(buffer)
    table.insert(found, {
      number = buffer,
      name = name,
      real = real,
      modified = api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].modified,
      home = orphan and orphan.home or is_fileless and name or nil,
    })
  end
  for _, mark in ipairs(fn.getmarklist()) do
    if mark.pos[1] == 0 and mark.file then
      local name = paths.absolute(mark.file)
      table.insert(found, { name = name, real = name })
    end
  end
  return found
end

---A buffer may have been opened, or written, under the old name after its file had left.
---@param fate sotto.Fate
---@param file sotto.BufferFile?
---@return boolean
local function has_stayed(fate, file)
  local here, there = ownership.stamp(fate.name), ownership.stamp(fate.to)
  local stamp = file and file.stamp
  if not here or here == there or (stamp and stamp == there) then
    return false
  end
  local is_loaded = api.nvim_buf_is_loaded(fate.buffer)
  return stamp == here
    or not is_loaded and not file
    or is_loaded and freshness.agrees(fate.buffer, fate.name) and not freshness.agrees(fate.buffer, fate.to)
end

---@param fate sotto.Fate
---@param file sotto.BufferFile?
---@return sotto.Rename?
local function after_move(fate, file)
  if not has_stayed(fate, file) then
    local is_link_whole = fate.link and paths.real(fate.link) == fate.to
    return { buffer = fate.buffer, to = is_link_whole and fate.link or fate.to }
  end
end

---@param fate sotto.Fate
---@param file sotto.BufferFile?
---@return sotto.Rename?
local function after_loss(fate, file)
  local buffer, here = fate.buffer, ownership.stamp(fate.name)
  if here and (not file or here == file.stamp) then
    return nil
  elseif not (api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].modified) then
    return renaming.close(buffer)
  end
  return { buffer = buffer, to = fate.to, orphan = { home = fate.to, stamp = file and file.stamp } }
end

---@param fate sotto.Fate
---@return sotto.Rename?
local function after_waiting(fate)
  local orphan = ownership.orphan(fate.buffer) or {}
  local is_back = fate.place and fate.place == orphan.place or orphan.stamp and orphan.stamp == ownership.stamp(fate.to)
  local waiting = not is_back and { home = fate.to, stamp = orphan.stamp, place = orphan.place } or nil
  return { buffer = fate.buffer, to = fate.to, orphan = waiting, is_due = is_back }
end

local RENAME_BY_KIND = { move = after_move, lose = after_loss, wait = after_waiting }

---Neovim writes to a name as it was typed, which may lead through a link to a folder that has now moved.
---@param buffer integer
---@return boolean
local function is_misspelt(buffer)
  local typed, folder = fn.bufname(buffer), paths.parent(paths.of_buffer(buffer))
  local real = api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' and paths.real(folder)
  return real == folder and paths.real(fn.fnamemodify(typed, ':h')) ~= real
end

---The fates count as simultaneous.
---@param fates sotto.Fate[]
---@param files sotto.BufferFiles Is kept up to date.
---@return string[] remarks
function M.follow(fates, files)
  local renames, remarks, is_decided = {}, {}, {}
  -- An autocommand that saves on leaving a buffer would bring its file back under the old name.
  unseen.with({ write = false }, function()
    for _, fate in ipairs(fates) do
      if not fate.buffer then
        -- A mark follows its file only as part of a buffer.
        fate.buffer = fn.bufadd(fate.name)
        files[fate.buffer] = { name = fate.name, real = fate.name, is_missing = false }
      end
      local buffer = fate.buffer
      if not is_decided[buffer] and api.nvim_buf_is_valid(buffer) and paths.of_buffer(buffer) == fate.name then
        is_decided[buffer] = true
        local ok, result = pcall(RENAME_BY_KIND[fate.kind], fate, known_file(buffer, files))
        if result then
          table.insert(ok and renames or remarks, result)
        end
      end
    end
    for _, buffer in ipairs(file_buffers()) do
      if not is_decided[buffer] and is_misspelt(buffer) then
        local name = paths.of_buffer(buffer)
        table.insert(renames, { buffer = buffer, to = name, orphan = ownership.orphan(buffer), is_due = true })
      end
    end
    vim.list_extend(remarks, renaming.change(renames))
  end)
  for _, rename in ipairs(renames) do
    local file = api.nvim_buf_is_valid(rename.buffer) and ownership.file_of(rename.buffer) or nil
    -- A link may have been followed to a file that has moved too, and of which we have yet to hear.
    files[rename.buffer] = file and vim.tbl_extend('force', file, { is_missing = false })
  end
  return remarks
end

---@param places { buffer: integer, place: string }[] Where the files that these buffers lost have gone.
function M.note_places(places)
  for _, note in ipairs(places) do
    local orphan = ownership.orphan(note.buffer)
    if orphan then
      orphan.place = note.place
    end
  end
end

return M
