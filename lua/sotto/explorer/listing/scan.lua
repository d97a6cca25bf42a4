-- Lists a folder for the daemon, since Deno cannot read a name that is not UTF-8.
local M = {}

local uv = vim.uv or vim.loop
local paths = require('sotto.explorer.paths')

local BATCH = 1000
local KINDS = { directory = 'folder', file = 'file' }

---The listings that have batches left, by the daemon's number for each.
local listings = {}

---@param path string
---@return string
local function look_at(path)
  local own, target = uv.fs_lstat(path), uv.fs_stat(path)
  local kind = target and (KINDS[target.type] or 'special') or 'broken'
  return own and own.type == 'link' and kind .. '/link' or kind
end

---@class sotto.explorer.Batch
---@field records string For each entry a NUL, the name, `/` and the kind, or `unknown` where the daemon must look.
---@field is_last boolean

---@param id integer
---@param folder string
---@return sotto.explorer.Batch
local function next_batch(id, folder)
  local parts, is_last = {}, false
  for _ = 1, BATCH do
    local name, file_type = uv.fs_scandir_next(listings[id])
    if not name then
      listings[id] = nil
      is_last = true
      break
    end
    local path = not KINDS[file_type] and paths.join(folder, name)
    -- A slow disk must not hold the editor up, so it looks only where Deno may be unable to.
    local kind = KINDS[file_type] or path:find('[\128-\255]') and look_at(path) or 'unknown'
    parts[#parts + 1] = '\0' .. name .. '/' .. kind
  end
  local records = table.concat(parts)
  require('sotto.explorer.view.garbage').collect_after(records)
  return { records = records, is_last = is_last }
end

---Replies with the next batch of a listing.
---@param request { id: integer, folder: string }
---@param reply fun(batch: sotto.explorer.Batch?, failure: string?)
function M.next(request, reply)
  if listings[request.id] then
    return reply(next_batch(request.id, request.folder))
  end
  local wanted_in = listings
  local function on_read(failure, listing)
    if failure or wanted_in ~= listings then
      return reply(nil, failure)
    end
    listings[request.id] = listing
    reply(next_batch(request.id, request.folder))
  end
  uv.fs_scandir(request.folder, vim.schedule_wrap(on_read))
end

---@param scan { id: integer }
function M.drop(scan)
  listings[scan.id] = nil
end

function M.drop_all()
  listings = {}
end

return M
