-- The files of 'undofile', which are named after the files whose history they hold, and so are swap files.
local log = require('sotto.host.log')
local paths = require('sotto.explorer.paths')

local fn, uv = vim.fn, vim.uv or vim.loop

local M = {}

---@param option string
---@return string[]
local function entries_of(option)
  return vim.tbl_map(function(entry)
    return (entry:gsub('\\,', ','))
  end, fn.split(option, [[\\\@<!, *]]))
end

---@return string[] folders Absolute, or "." for the folder of each file.
function M.folders()
  return vim.tbl_map(function(folder)
    return folder == '.' and folder or paths.absolute(folder)
  end, entries_of(vim.o.undodir))
end

---@return string[] paths The swap files that an editor has left behind in a crash, with edits to recover.
function M.abandoned_swap_files()
  local found = {}
  for _, entry in ipairs(entries_of(vim.o.directory)) do
    local folder = paths.absolute(entry)
    for _, name in ipairs(entry:find('//$') and fn.isdirectory(folder) == 1 and fn.readdir(folder) or {}) do
      local path = paths.join(folder, name)
      local swap = name:find('^%%.*%.s%l%l$') and fn.swapinfo(path) or {}
      local is_ended = swap.pid and (swap.pid == 0 or select(3, uv.kill(swap.pid, 0)) == 'ESRCH')
      if is_ended and swap.dirty == 1 and swap.host == fn.hostname():sub(1, #swap.host) then
        table.insert(found, path)
      end
    end
  end
  return found
end

---@param renames { from: string, to: string }[] In the order in which to make them.
function M.rename(renames)
  for _, rename in ipairs(renames) do
    -- Unlike the system's call, this also crosses disks.
    if not uv.fs_rename(rename.from, rename.to) and fn.rename(rename.from, rename.to) ~= 0 then
      log.add(('could not rename the undo file %s'):format(rename.from))
    end
  end
end

return M
