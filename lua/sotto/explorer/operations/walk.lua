-- Looks through a folder for a Deno that cannot see every name.
local M = {}

local uv = vim.uv or vim.loop
local paths = require('sotto.explorer.paths')

---Finds the entries at any depth whose own names are not ASCII. It reads in the background, and follows no link.
---@param request { folder: string }
---@param reply fun(answer: { paths: string[] })
function M.paths_beyond_ascii(request, reply)
  local folders, found = { request.folder }, {}

  local function take_in(folder, listing)
    for name, kind in uv.fs_scandir_next, listing do
      local path = paths.join(folder, name)
      if name:find('[\128-\255]') then
        table.insert(found, path)
      end
      if (kind or (uv.fs_lstat(path) or {}).type) == 'directory' then
        table.insert(folders, path)
      end
    end
  end

  local function read_next()
    local folder = table.remove(folders)
    if not folder then
      return vim.schedule_wrap(reply)({ paths = found })
    end
    uv.fs_scandir(folder, function(_, listing)
      -- The copy itself reports a folder that cannot be read.
      if listing then
        take_in(folder, listing)
      end
      read_next()
    end)
  end

  read_next()
end

return M
