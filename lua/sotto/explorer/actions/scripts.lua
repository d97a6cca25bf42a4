-- What the user's own Lua is given, and how it is called.
local M = {}

local uv = vim.uv or vim.loop
local paths = require('sotto.explorer.paths')
local rows = require('sotto.explorer.view.rows')
local sidebar = require('sotto.explorer.windows.sidebar')
local snapshot = require('sotto.explorer.state.snapshot')

---@class sotto.explorer.Entry
---@field path string
---@field name string
---@field type 'file'|'folder'|'other' That of what a link leads to.
---@field is_link boolean

---How often scripts have asked the explorer to act.
M.requests = 0

local TYPES = { file = 'file', directory = 'folder' }

---@param row sotto.explorer.Row
---@return sotto.explorer.Entry
function M.entry_of(row)
  local own = uv.fs_lstat(row.path)
  local is_link = own ~= nil and own.type == 'link'
  local kind = (is_link and uv.fs_stat(row.path) or own or {}).type
  -- An entry that has just gone is still what its row says.
  local type = TYPES[kind] or not own and (row.kind == 'folder' and 'folder' or 'file') or 'other'
  return { path = row.path, name = paths.name(row.path), type = type, is_link = is_link }
end

---@return sotto.explorer.Entry? entry The one at the cursor of this tab's tree.
function M.entry()
  local window = sidebar.find()
  return window and M.entry_of(rows.at(vim.api.nvim_win_get_cursor(window)[1]))
end

---@return sotto.explorer.Entry[]
function M.selection()
  return vim.tbl_map(M.entry_of, rows.entries({ snapshot.selection }))
end

---@return string?
function M.root()
  return sidebar.find() and rows.at(1).path or nil
end

---An error in the function is told in one line, and goes no further. The log says where it was.
---@param title string
---@param callback function
---@param ... any
function M.call(title, callback, ...)
  local log = require('sotto.host.log')
  xpcall(callback, function(failure)
    local text = type(failure) == 'string' and failure or vim.inspect(failure, { newline = ' ', indent = '' })
    log.add(debug.traceback(text, 2))
    local line = text:match('[^\n]*')
    local cause = line:match('%f[%w]E%d+: .*') or line:gsub('^.-:%d+: ', '', 1)
    log.tell({
      text = ('%s failed: %s'):format(title, cause),
      level = vim.log.levels.ERROR,
      ending = '; see :Sotto log',
    })
  end, ...)
end

return M
