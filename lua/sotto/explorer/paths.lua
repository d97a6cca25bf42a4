-- The explorer's one spelling of a path, which src/explorer/paths.ts describes, and its borders with Neovim.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop

---A field, so that the rules of Windows can be tested anywhere.
M.is_windows = fn.has('win32') == 1

---@param text string
---@return string
local function spelled(text)
  if not M.is_windows then
    return text
  end
  local slashed = text:gsub('\\', '/'):gsub('^%l:', string.upper)
  return (slashed:find('^%u:$') or slashed:find('^//[^/]+/[^/]+$')) and slashed .. '/' or slashed
end

---@param path string
---@return string? volume Such as `/` or `C:/`. Nil for a relative path.
local function volume_of(path)
  if M.is_windows then
    return path:match('^%u:/') or path:match('^//[^/]+/[^/]+/')
  end
  return path:match('^/')
end

---What the paths in a folder start with.
---@param folder string
---@return string
function M.prefix(folder)
  return folder:sub(-1) == '/' and folder or folder .. '/'
end

---@param folder string
---@param name string
---@return string
function M.join(folder, name)
  return M.prefix(folder) .. name
end

---A volume is its own parent.
---@param path string
---@return string
function M.parent(path)
  local above = path:match('^(.*)/') or ''
  local volume = volume_of(path) or ''
  return #above < #volume and volume or above
end

---@param path string
---@return string
function M.name(path)
  return path:match('[^/]+$') or path
end

---@param folder string
---@param text string
---@param parent? fun(path: string): string Where `..` leads.
---@return string
function M.resolve(folder, text, parent)
  text, parent = spelled(text), parent or M.parent
  local volume = volume_of(text)
  local path = volume or text:sub(1, 1) == '/' and volume_of(folder) or folder
  for name in text:sub(#(volume or '') + 1):gmatch('[^/]+') do
    path = name == '..' and parent(path) or name == '.' and path or M.join(path, name)
  end
  return path
end

---A buffer's name, or a path that Neovim or libuv gives.
---@param name string?
---@return string? path Nil for what is no absolute path, such as `term://…` or the name of a deleted working folder.
function M.from_editor(name)
  local volume = name and volume_of(spelled(name))
  return volume and M.resolve(volume, name) or nil
end

---@param ... integer A window and a tab, as `getcwd()` takes them.
---@return string?
function M.cwd(...)
  return M.from_editor(fn.getcwd(...))
end

---@param buffer integer
---@return string? path Nil unless its name is one.
function M.of_buffer(buffer)
  return M.from_editor(vim.api.nvim_buf_get_name(buffer))
end

---@param path string
---@return string? real With no link in it. Nil if nothing is there.
function M.real(path)
  return M.from_editor(uv.fs_realpath(path))
end

---As the system sees it, `..` after a link leaves the link's target.
---@param path string
---@return string
local function parent_on_disk(path)
  return M.parent(not M.is_windows and uv.fs_readlink(path) and M.real(path) or path)
end

---A text that is absolute, from `~`, or from the working folder. The home folder stands in for one that is gone.
---@param text string
---@return string
function M.absolute(text)
  local home = M.from_editor(uv.os_homedir())
  local rest = home and spelled(text):match('^~%f[/%z](.*)')
  return M.resolve(rest and home or M.cwd() or home or text, rest and '.' .. rest or text, parent_on_disk)
end

---As `absolute`, for what a person has typed or a script has given, where no other file may stand in.
---@param text string
---@return string? path
---@return string? problem
function M.given(text)
  if text:find('%z') then
    return nil, 'a path cannot hold a NUL character'
  elseif text:find('^%a[%w+.-]+://') then
    return nil, 'not a file: ' .. text
  elseif not (M.cwd() or volume_of(spelled(text)) or spelled(text):find('^~%f[/%z]')) then
    return nil, 'the working folder is gone, and with it ' .. text
  end
  return M.absolute(text)
end

---Whether a text names a folder by ending in a slash.
---@param text string
---@return boolean
function M.ends_in_slash(text)
  return spelled(text):sub(-1) == '/'
end

---The name for a buffer. A relative one reads better in the status line, unless it could be taken for a home folder or
---a URL.
---@param path string
---@return string
function M.to_editor(path)
  return fn.fnamemodify(path, ':.'):match('^[%w_.][^:]*$') or path
end

---@param path string
---@return string
function M.to_uri(path)
  return vim.uri_from_fname(path)
end

---@param uri string
---@return string? path Nil unless it is a file's.
function M.from_uri(uri)
  return M.from_editor(vim.uri_to_fname(uri))
end

return M
