-- Follows the editor while a window shows the tree, and costs nothing while none does.
local M = {}

local api, fn = vim.api, vim.fn
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local gate = require('sotto.explorer.keys.gate')
local holds = require('sotto.explorer.keys.holds')
local marks = require('sotto.explorer.state.marks')
local open = require('sotto.explorer.windows.open')
local paths = require('sotto.explorer.paths')
local queue = require('sotto.explorer.keys.queue')
local sidebar = require('sotto.explorer.windows.sidebar')
local typeahead = require('sotto.explorer.keys.typeahead')

---The autocommands' group, while the tree is shown.
---@type integer?
local group

---The working folder of the tab, as of the last change.
local tab_folder

---A window of the tree's in which a command such as `:edit` has just put another buffer.
---@type integer?
local taken_window

---Sends news that may change the rows, for which the tree's next key must then wait.
---@param name string
---@param message table
local function report(name, message)
  channel.send(name, message)
  typeahead.wait_soon()
end

local function follow_buffer()
  local path = not open.is_opening and marks.path_of(api.nvim_get_current_buf())
  if path and fn.isdirectory(path) == 0 then
    gate.note_file_entered()
    report('enter', { path = path })
  end
end

local function follow_folder()
  local before = tab_folder
  tab_folder = paths.cwd(-1, 0)
  -- Going between windows that have folders of their own must not swing the root to and fro.
  local cwd = not vim.v.event.changed_window and paths.cwd() or tab_folder ~= before and tab_folder
  if cwd then
    report('cd', { cwd = cwd })
  end
end

---The decorations are loaded with the daemon's first message, which keeps the key that opens the tree short.
local function follow_view()
  local decorations = package.loaded['sotto.explorer.view.decorations']
  if decorations then
    decorations.follow_view()
  end
end

local function listen()
  group = api.nvim_create_augroup('sotto.explorer.presence', {})
  tab_folder = paths.cwd(-1, 0)
  local function on(events, callback)
    api.nvim_create_autocmd(events, { group = group, callback = callback })
  end
  on({ 'BufEnter', 'BufFilePost' }, follow_buffer)
  on('DirChanged', follow_folder)
  on('WinEnter', open.note_visit)
  on({ 'WinScrolled', 'CursorMoved', 'VimResized', 'TabEnter' }, follow_view)
  on('BufWritePost', function(event)
    local path = paths.from_editor(event.match)
    if path then
      report('file_written', { path = path })
    end
  end)
  on({ 'ShellCmdPost', 'TermLeave' }, function()
    report('came_back', {})
  end)
  on({ 'FocusGained', 'TermClose' }, function()
    channel.send('focused', {})
  end)
  on('BufWinEnter', function()
    if vim.w.sotto_explorer and not buffer.is_current() then
      sidebar.restore_options()
      taken_window = api.nvim_get_current_win()
      if queue.has_keys() then
        queue.before_next_key(M.check)
      end
    end
  end)
  marks.start(group)
  gate.start(group)
end

---@class sotto.explorer.Showing
---@field current? string
---@field path? string
---@field is_folder? boolean
---@field version_ctl? boolean

---Tells the daemon that a window shows the tree.
---@param showing sotto.explorer.Showing
function M.show(showing)
  if not group then
    listen()
  end
  channel.is_needed = true
  report('show', vim.tbl_extend('keep', showing, { cwd = paths.cwd() }))
end

---Tells a new process what one before it may have known.
function M.resume()
  marks.forget()
  if group then
    -- Keys may be waiting for rows that the one before never sent.
    holds.remove_rows()
    report('show', {})
  end
end

---Catches up with windows that were opened or closed by other means than ours.
function M.check()
  local is_just_taken = taken_window == api.nvim_get_current_win() and api.nvim_get_mode().mode == 'n'
  taken_window = nil
  local path = is_just_taken and buffer.exists() and marks.path_of(api.nvim_get_current_buf())
  if path and fn.isdirectory(path) == 0 then
    open.pass_on()
  end
  local is_shown = #buffer.windows() > 0
  if is_shown and not group then
    M.show({})
  elseif group and not is_shown then
    api.nvim_del_augroup_by_id(group)
    group = nil
    marks.stop()
    gate.stop()
    holds.remove_rows()
    channel.is_needed = false
    channel.send('hide', {})
  end
end

return M
