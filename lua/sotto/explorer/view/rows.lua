-- The entry of each row of the buffer. A table for each row would make Lua's collector stall the editor, so
-- consecutive entries of a folder share one string.
local M = {}

local paths = require('sotto.explorer.paths')

---@class sotto.explorer.Piece
---@field prefix string An entry's path is this and its name.
---@field count integer
---@field records string For each row a NUL, the name, `//` and the kind.
---@field lacks? string The last path that was sought here in vain.

---@class sotto.explorer.Row
---@field path string
---@field kind string `folder`, `file`, `special`, `broken`, `barred`, or a media type such as `image/png`.

local LONGEST_JOINED = 2000

---@type sotto.explorer.Piece[]
local pieces = {}

---@param piece sotto.explorer.Piece
---@param from integer Counts from 0.
---@param to integer Is left out.
---@return sotto.explorer.Piece
local function part_of(piece, from, to)
  local records = piece.records
  local function skip(start, count)
    for _ = 1, count do
      start = records:find('\0', start + 1, true) or #records + 1
    end
    return start
  end
  local start = skip(1, from)
  local stop = to == piece.count and #records + 1 or skip(start, to - from)
  return { prefix = piece.prefix, count = to - from, records = records:sub(start, stop - 1) }
end

---Makes a piece start after so many rows.
---@param rows integer
---@return integer index Of that piece.
local function split_after(rows)
  for index, piece in ipairs(pieces) do
    if rows == 0 then
      return index
    elseif rows < piece.count then
      pieces[index] = part_of(piece, 0, rows)
      table.insert(pieces, index + 1, part_of(piece, rows, piece.count))
      return index + 1
    end
    rows = rows - piece.count
  end
  return #pieces + 1
end

---Joins a piece to the one before, so that many small changes do not leave many small pieces.
---@param index integer
local function join_at(index)
  local before, piece = pieces[index - 1], pieces[index]
  if before and piece and before.prefix == piece.prefix and before.count + piece.count <= LONGEST_JOINED then
    local records = before.records .. piece.records
    pieces[index - 1] = { prefix = piece.prefix, count = before.count + piece.count, records = records }
    table.remove(pieces, index)
  end
end

---@param row integer Counts from 0.
---@param removed integer
---@param added sotto.explorer.Piece[]
function M.splice(row, removed, added)
  local first = split_after(row)
  local rest = split_after(row + removed)
  pieces = vim.list_extend(vim.list_extend(vim.list_slice(pieces, 1, first - 1), added), pieces, rest)
  join_at(first + #added)
  join_at(first)
end

---@param root string The entry of the one row that is left.
function M.reset(root)
  pieces = { { prefix = '', count = 1, records = '\0' .. root .. '//folder' } }
end

---@param first integer Counts from 1.
---@param last integer
---@return sotto.explorer.Piece[]
function M.between(first, last)
  local found, above = {}, 0
  for _, piece in ipairs(pieces) do
    if above >= last then
      break
    elseif above + piece.count >= first then
      table.insert(found, part_of(piece, math.max(0, first - 1 - above), math.min(piece.count, last - above)))
    end
    above = above + piece.count
  end
  return found
end

---@param some sotto.explorer.Piece[]
---@return sotto.explorer.Row[]
function M.entries(some)
  local entries = {}
  for _, piece in ipairs(some) do
    for record in piece.records:gmatch('%Z+') do
      local name, kind = record:match('^(.*)//(.*)$')
      table.insert(entries, { path = piece.prefix .. name, kind = kind })
    end
  end
  return entries
end

---@param row integer Counts from 1.
---@return sotto.explorer.Row
function M.at(row)
  return M.entries(M.between(row, row))[1]
end

---@param piece sotto.explorer.Piece
---@param path string
---@return integer? row Within the piece.
local function find_in(piece, path)
  if piece.lacks == path or path:sub(1, #piece.prefix) ~= piece.prefix then
    return nil
  end
  -- A single slash also finds `a` in the compact row `a/b`.
  local start = piece.records:find('\0' .. path:sub(#piece.prefix + 1) .. '/', 1, true)
  if not start then
    piece.lacks = path
    return nil
  end
  return select(2, piece.records:sub(1, start):gsub('%z', ''))
end

---@param path string
---@return integer? row
function M.find(path)
  local above = 0
  for _, piece in ipairs(pieces) do
    local row = find_in(piece, path)
    if row then
      return above + row
    end
    above = above + piece.count
  end
end

---@param folder string
---@return boolean
function M.has_entries_of(folder)
  local prefix = paths.prefix(folder)
  for _, piece in ipairs(pieces) do
    if piece.prefix == prefix then
      return true
    end
  end
  return false
end

return M
