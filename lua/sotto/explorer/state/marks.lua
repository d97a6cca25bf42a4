-- Tells the daemon what the editor knows of files: diagnostics, quickfix, Vim's marks and unsaved edits.
local M = {}

local api, fn = vim.api, vim.fn
local channel = require('sotto.explorer.channel')
local paths = require('sotto.explorer.paths')
local settings = require('sotto.explorer.settings')

local DELAY_MILLISECONDS = 20
local namespace = api.nvim_create_namespace('sotto.explorer.marks')

---The path of a buffer that holds a file.
---@param buffer integer
---@return string?
function M.path_of(buffer)
  return api.nvim_buf_is_valid(buffer) and vim.bo[buffer].buftype == '' and paths.of_buffer(buffer) or nil
end

---@return table<string, string> letters By path, the marks A to Z in that file.
function M.bookmarks()
  local letters = {}
  for _, mark in ipairs(fn.getmarklist()) do
    local letter = mark.mark:match("^'(%u)$")
    local path = letter and (mark.pos[1] > 0 and M.path_of(mark.pos[1]) or paths.absolute(mark.file))
    if path then
      letters[path] = (letters[path] or '') .. letter
    end
  end
  return letters
end

---@param by_buffer table<integer, any>
---@return table<string, any>
local function by_path(by_buffer)
  local values = {}
  for buffer, value in pairs(by_buffer) do
    local path = M.path_of(buffer)
    if path then
      values[path] = value
    end
  end
  return values
end

---@return table<string, true>
local function unsaved()
  local buffers = {}
  for _, buffer in ipairs(fn.eval([[map(getbufinfo({ 'bufmodified': 1 }), 'v:val.bufnr')]])) do
    buffers[buffer] = true
  end
  return by_path(buffers)
end

---@return table<string, integer>
local function quickfix()
  local counts = {}
  for _, buffer in ipairs(fn.eval([[filter(map(getqflist(), 'v:val.bufnr'), 'v:val')]])) do
    counts[buffer] = (counts[buffer] or 0) + 1
  end
  return by_path(counts)
end

---By buffer, how many diagnostics it has of each severity. A buffer is counted again only when they change.
---@type table<integer, integer[]>
local severities = {}

---@param buffer? integer All when absent.
local function count_diagnostics(buffer)
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer)) do
    local severity = diagnostic.severity or 1
    if severity <= settings.current.options.min_diagnostics_severity then
      local counts = severities[diagnostic.bufnr] or { 0, 0, 0, 0, 0 }
      counts[severity] = (counts[severity] or 0) + 1
      severities[diagnostic.bufnr] = counts
    end
  end
end

---What the daemon has been told, by the name of each source.
local sent = {}
---@type table<integer, true> The buffers whose diagnostics have changed since.
local uncounted = {}

---@param source 'diagnostics'|'letters'|'quickfix'|'unsaved'
---@param values table<string, any> By path.
local function send(source, values)
  if vim.deep_equal(values, sent[source] or {}) then
    return
  end
  sent[source] = values
  local files = {}
  for path, value in pairs(values) do
    table.insert(files, { path = path, [source] = value })
  end
  channel.send('marks', { source = source, files = files })
end

---No event tells of a new mark or quickfix list, so they are compared whenever the editor comes to rest.
local function compare()
  send('letters', M.bookmarks())
  send('unsaved', unsaved())
  local version = fn.getqflist({ id = 0, changedtick = 0 })
  if not vim.deep_equal(version, sent.quickfix_version) then
    sent.quickfix_version = version
    send('quickfix', quickfix())
  end
end

local is_due = false

local function update()
  is_due = false
  for buffer in pairs(uncounted) do
    severities[buffer] = nil
    if api.nvim_buf_is_valid(buffer) then
      count_diagnostics(buffer)
    end
  end
  uncounted = {}
  send('diagnostics', by_path(severities))
  compare()
end

local function update_soon()
  if not is_due then
    is_due = true
    vim.defer_fn(update, DELAY_MILLISECONDS)
  end
end

local function catch_up()
  severities = {}
  -- Whoever has set a diagnostic has loaded the module.
  if package.loaded['vim.diagnostic'] then
    count_diagnostics()
  end
  update_soon()
end

---Tells a new daemon everything.
function M.forget()
  sent = {}
  update_soon()
end

---@param group integer The autocommands' group, which the caller deletes.
function M.start(group)
  local function on(events, callback)
    api.nvim_create_autocmd(events, { group = group, callback = callback })
  end
  on('DiagnosticChanged', function(event)
    uncounted[event.buf] = true
    update_soon()
  end)
  on({ 'BufFilePost', 'BufWipeout' }, update_soon)
  if fn.exists('##SafeState') == 1 then
    on('SafeState', compare)
  else
    on({ 'BufEnter', 'BufModifiedSet', 'CursorHold', 'QuickFixCmdPost' }, update_soon)
    vim.on_key(update_soon, namespace)
  end
  vim.defer_fn(catch_up, DELAY_MILLISECONDS)
end

function M.stop()
  vim.on_key(nil, namespace)
end

return M
