-- Finds programs where no project can supply them. A relative entry of PATH, such as `node_modules/.bin`, means
-- whatever the working folder holds, and so does `exepath()` on Windows before 0.12.
local M = {}

local fn = vim.fn

local IS_WINDOWS = fn.has('win32') == 1
local SEPARATOR = IS_WINDOWS and ';' or ':'

---@param path string
---@return boolean
local function is_absolute(path)
  if IS_WINDOWS then
    return path:find('^%a:[/\\]') ~= nil or path:find('^[/\\][/\\]') ~= nil
  end
  return vim.startswith(path, '/')
end

---@return string[]
local function folders()
  local path = vim.env.PATH or ''
  return vim.tbl_filter(is_absolute, vim.split(IS_WINDOWS and path:gsub('"', '') or path, SEPARATOR))
end

---A PATH for other programs, which may start further ones by name.
---@return string
function M.path()
  local path = table.concat(folders(), SEPARATOR)
  -- An empty PATH stands for the working folder.
  return path ~= '' and path or '/nonexistent'
end

---Looks for a program in the absolute entries of PATH.
---@param name string
---@return string? path
function M.find(name)
  local takes_extension = IS_WINDOWS and not name:find('%.%a+$')
  local extensions = takes_extension and { '.exe', '.com', '.cmd', '.bat' } or { '' }
  for _, folder in ipairs(folders()) do
    for _, extension in ipairs(extensions) do
      local path = folder:gsub('[/\\]$', '') .. '/' .. name .. extension
      if fn.executable(path) == 1 then
        return path
      end
    end
  end
end

return M
