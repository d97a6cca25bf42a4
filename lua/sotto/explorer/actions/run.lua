-- Carries out an action where its definition says. The tree's keys and the API's `run()` both come here.
local M = {}

local api = vim.api
local actions = require('sotto.explorer.actions')
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local cursor = require('sotto.explorer.view.cursor')
local in_editor = require('sotto.explorer.actions.editor')
local log = require('sotto.host.log')
local paths = require('sotto.explorer.paths')
local queue = require('sotto.explorer.keys.queue')
local rows = require('sotto.explorer.view.rows')
local sidebar = require('sotto.explorer.windows.sidebar')
local typeahead = require('sotto.explorer.keys.typeahead')

---@class sotto.explorer.Target What an action is typed on.
---@field window? integer The tree's. Only an action that needs no tree may be without.
---@field cursor sotto.explorer.Row
---@field range sotto.explorer.Piece[] The rows of Visual mode.

typeahead.on_interrupt = in_editor.cancel

---@param action sotto.explorer.Action
---@param target sotto.explorer.Target
---@return number count How many names it may ask for.
local function names_for(action, target)
  local entries = 0
  for _, piece in ipairs(action.asks_once and {} or target.range) do
    entries = entries + piece.count
  end
  return (action.names or 0) * math.max(1, entries)
end

local NEVER_REPORT = 2 ^ 30

---`:global` ends by counting the rows that have come or gone, and that second message raises the hit-enter prompt.
local function hide_line_count()
  local report = vim.o.report
  local function restore()
    if queue.is_within_normal() then
      vim.defer_fn(restore, 10)
    elseif vim.o.report == NEVER_REPORT then
      vim.o.report = report
    end
  end
  if report ~= NEVER_REPORT and queue.is_within_normal() then
    vim.o.report = NEVER_REPORT
    restore()
  end
end

---Settles which entry a key acts on, and refuses the key if it must not fall on the neighbour of one that has gone.
---@param needs_entry boolean
---@return boolean is_refused
function M.misses_entry(needs_entry)
  local gone = cursor.commit()
  if gone and needs_entry then
    typeahead.refuse(('%s is gone, so your keys were dropped'):format(paths.name(gone)))
  end
  return gone ~= nil and needs_entry
end

---@param name string
function M.action(name)
  local action, window = actions.named[name], sidebar.find()
  if not action then
    return log.fail(actions.unknown(name))
  elseif not window and not action.needs_no_tree then
    return log.fail(('"%s" needs the tree; run :Sotto explore'):format(name))
  end
  local needs_entry = name == 'select' or (action.runs == 'operation' and not action.needs_no_tree)
  if buffer.is_current() and not action.is_motion and M.misses_entry(needs_entry) then
    return
  end
  local target = {
    window = window,
    cursor = window and rows.at(api.nvim_win_get_cursor(window)[1]) or { path = paths.absolute('.'), kind = 'folder' },
    range = cursor.visual_range(),
  }
  if not action.is_motion then
    cursor.leave_visual()
  end
  local fields = { action = action.name, cursor = target.cursor, range = target.range }
  if action.runs == 'editor' then
    in_editor[action.name](target)
  elseif action.runs == 'daemon' then
    channel.send('transition', fields)
  else
    fields.names, fields.cwd = names_for(action, target), paths.cwd()
    hide_line_count()
    channel.send('operation', fields)
  end
  typeahead.wait()
end

return M
