-- Tells the daemon what the editor knows of files: diagnostics, quickfix, Vim's marks and unsaved edits.
local M = {}

local api, fn = vim.api, vim.fn
local link = require('sotto.explorer.link')
local settings = require('sotto.explorer.settings')

local namespace = api.nvim_create_namespace('sotto.explorer.marks')

---By buffer, how many diagnostics it has of each severity. A buffer is counted again only when they change.
---@type table<integer, integer[]>
local diagnostics = {}
---@type { version?: table, counts: table<integer, integer> }
local quickfix = { counts = {} }
---@type table<string, string>
local bookmarks = {}

---The path of a buffer that holds a file.
---@param buffer integer
---@return string?
function M.path_of(buffer)
  local name = api.nvim_buf_is_valid(buffer) and vim.bo[buffer].buftype == '' and api.nvim_buf_get_name(buffer)
  return name and name:find('^/') and name or nil
end

---@return table<string, string> letters By path, the marks A to Z in that file.
function M.bookmarks()
  local letters = {}
  for _, mark in ipairs(fn.getmarklist()) do
    local letter = mark.mark:match("^'(%u)$")
    local path = letter and (mark.pos[1] > 0 and M.path_of(mark.pos[1]) or fn.fnamemodify(mark.file, ':p'))
    if path then
      letters[path] = (letters[path] or '') .. letter
    end
  end
  return letters
end

---@param list table[] Diagnostics.
local function count_diagnostics(list)
  local mildest = settings.current.options.min_diagnostics_severity
  for _, diagnostic in ipairs(list) do
    local severity = diagnostic.severity or 1
    if severity <= mildest then
      local counts = diagnostics[diagnostic.bufnr] or {}
      for index = #counts + 1, severity do
        counts[index] = 0
      end
      counts[severity] = counts[severity] + 1
      diagnostics[diagnostic.bufnr] = counts
    end
  end
end

---@return boolean has_changed
local function count_quickfix()
  local version = fn.getqflist({ id = 0, changedtick = 0 })
  if vim.deep_equal(version, quickfix.version) then
    return false
  end
  quickfix = { version = version, counts = {} }
  for _, item in ipairs(fn.getqflist()) do
    if item.bufnr > 0 then
      quickfix.counts[item.bufnr] = (quickfix.counts[item.bufnr] or 0) + 1
    end
  end
  return true
end

local function send()
  local files = {}
  local function add(path, field, value)
    if path then
      files[path] = files[path] or { path = path, diagnostics = {}, letters = '', quickfix = 0 }
      files[path][field] = value
    end
  end
  for buffer, counts in pairs(diagnostics) do
    add(M.path_of(buffer), 'diagnostics', counts)
  end
  for buffer, count in pairs(quickfix.counts) do
    add(M.path_of(buffer), 'quickfix', count)
  end
  for path, letters in pairs(bookmarks) do
    add(path, 'letters', letters)
  end
  for _, info in ipairs(fn.getbufinfo({ bufmodified = 1 })) do
    add(M.path_of(info.bufnr), 'unsaved', true)
  end
  link.tell('marks', { files = vim.tbl_values(files) })
end

---@param action fun()
---@return fun()
local function once_soon(action)
  local is_due = false
  return function()
    if not is_due then
      is_due = true
      vim.defer_fn(function()
        is_due = false
        action()
      end, 20)
    end
  end
end

---@type table<integer, true> The buffers whose diagnostics have changed.
local uncounted = {}

local send_soon = once_soon(function()
  for buffer in pairs(uncounted) do
    diagnostics[buffer] = nil
    count_diagnostics(api.nvim_buf_is_valid(buffer) and vim.diagnostic.get(buffer) or {})
  end
  uncounted = {}
  send()
end)

---No event tells of a new mark or quickfix list, so they are compared after each key.
local function compare()
  local before = bookmarks
  bookmarks = M.bookmarks()
  if count_quickfix() or not vim.deep_equal(before, bookmarks) then
    send_soon()
  end
end

function M.resend()
  diagnostics = {}
  -- Whoever has set a diagnostic has loaded the module.
  count_diagnostics(package.loaded['vim.diagnostic'] and vim.diagnostic.get() or {})
  compare()
  send_soon()
end

---@param group integer The autocommands' group, whose end is the caller's to see to.
function M.start(group)
  local function on(events, callback)
    api.nvim_create_autocmd(events, { group = group, callback = callback })
  end
  on('DiagnosticChanged', function(event)
    uncounted[event.buf] = true
    send_soon()
  end)
  on({ 'BufModifiedSet', 'BufWritePost', 'BufUnload', 'BufFilePost' }, send_soon)
  on(fn.exists('##SafeState') == 1 and 'SafeState' or { 'QuickFixCmdPost', 'CursorHold', 'BufEnter' }, compare)
  vim.on_key(once_soon(compare), namespace)
  vim.defer_fn(M.resend, 5)
end

function M.stop()
  vim.on_key(nil, namespace)
end

return M
