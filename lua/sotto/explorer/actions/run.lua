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

---@param name string
function M.action(name)
  local action, window = actions.named[name], sidebar.find()
  if not action then
    return log.fail(actions.unknown(name))
  elseif not window and not action.needs_no_tree then
    return log.fail(('the action "%s" needs the tree; open it with :Sotto explore'):format(name))
  elseif buffer.is_current() and not action.is_motion then
    cursor.commit()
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
    channel.send('operation', fields)
  end
  typeahead.wait()
end

return M
