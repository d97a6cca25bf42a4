-- Lists a folder for the daemon, since Deno cannot read a name that is not UTF-8.
local M = {}

local uv = vim.uv or vim.loop

---How long the editor is kept at a time.
local SLICE_NANOSECONDS = 3e6
local KINDS = { directory = 'folder', file = 'file' }

---@param path string
---@param file_type string? As the listing gives it, which some file systems do not.
---@return string
local function describe(path, file_type)
  file_type = file_type or (uv.fs_lstat(path) or {}).type
  if file_type ~= 'link' then
    return KINDS[file_type] or 'special'
  end
  local target = uv.fs_stat(path)
  return (target and (KINDS[target.type] or 'special') or 'broken') .. '/link'
end

---@param folder string
---@param reply fun(result: { records: string }?, failure: string?) For each entry a NUL, the name, `/` and its kind.
function M.list(folder, reply)
  local slices = {}
  local function read(listing)
    local records, deadline = {}, uv.hrtime() + SLICE_NANOSECONDS
    local name, file_type
    repeat
      name, file_type = uv.fs_scandir_next(listing)
      records[#records + 1] = name and ('\0' .. name .. '/' .. describe(folder .. '/' .. name, file_type))
    until not name or uv.hrtime() > deadline
    table.insert(slices, table.concat(records))
    if not name then
      return reply({ records = table.concat(slices) })
    end
    vim.defer_fn(function()
      read(listing)
    end, 1)
  end
  uv.fs_scandir(
    folder,
    vim.schedule_wrap(function(failure, listing)
      if failure then
        reply(nil, failure)
      else
        read(listing)
      end
    end)
  )
end

return M
