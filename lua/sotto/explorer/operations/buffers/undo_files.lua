-- The files of 'undofile', which are named after the files whose history they hold.
local log = require('sotto.host.log')
local paths = require('sotto.explorer.paths')

local fn, uv = vim.fn, vim.uv or vim.loop

local M = {}

---@return string[] folders Absolute, or "." for the folder of each file.
function M.folders()
  return vim.tbl_map(function(entry)
    local folder = entry:gsub('\\,', ',')
    return folder == '.' and folder or paths.absolute(folder)
  end, fn.split(vim.o.undodir, [[\\\@<!, *]]))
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
