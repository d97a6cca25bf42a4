-- What each key does. One that needs a window or a prompt acts here and at once; the others go to the daemon.
local M = {}

local api, fn = vim.api, vim.fn
local ask = require('sotto.explorer.ask')
local link = require('sotto.explorer.link')
local log = require('sotto.host.log')
local marks = require('sotto.explorer.marks')
local open = require('sotto.explorer.open')
local rows = require('sotto.explorer.rows')
local typeahead = require('sotto.explorer.typeahead')
local window = require('sotto.explorer.window')

local RESIZE_COLUMNS = 10

---The keys that change files, each with the number of names that it asks for on one entry.
local OPERATIONS = {
  new = 1,
  rename = 1,
  duplicate = 1,
  link = 1,
  new_link = 2,
  edit_names = math.huge,
  copy = 0,
  cut = 0,
  toggle_exec = 0,
  delete = 0,
  trash = 0,
  undo = 0,
  redo = 0,
}

---@class sotto.explorer.Press
---@field key string
---@field cursor sotto.explorer.Entry
---@field range sotto.explorer.Piece[] The rows of Visual mode.

---@type table<string, fun(press: sotto.explorer.Press)>
local ACTIONS = {}

for _, place in ipairs({ 'primary', 'secondary', 'tertiary', 'v_split', 'h_split' }) do
  ACTIONS[place] = function(press)
    if press.cursor.kind == 'folder' then
      link.send_and_hold('key', { key = 'toggle_folder', cursor = press.cursor, range = {} })
    else
      open.file(press.cursor, place)
    end
  end
end

for name, names in pairs(OPERATIONS) do
  ACTIONS[name] = function(press)
    local rows_asked = 0
    for _, piece in ipairs(name:find('^new') and {} or press.range) do
      rows_asked = rows_asked + piece.count
    end
    link.send_and_hold('press', press, names * math.max(1, rows_asked))
  end
end

function ACTIONS.cancel()
  link.send('press', { key = 'cancel', cursor = rows.at(1), range = {} })
end
typeahead.on_interrupt = ACTIONS.cancel

function ACTIONS.quit()
  if window.is_alone() then
    window.try('quit')
  else
    window.close(0)
  end
end

function ACTIONS.bigger()
  window.widen(RESIZE_COLUMNS)
end

function ACTIONS.smaller()
  window.widen(-RESIZE_COLUMNS)
end

function ACTIONS.change_dir(press)
  local entry = press.cursor
  local folder = entry.kind == 'folder' and entry.path or fn.fnamemodify(entry.path, ':h')
  if not pcall(api.nvim_set_current_dir, folder) then
    return log.say('cannot change to ' .. fn.strtrans(folder))
  end
  link.send_and_hold('cd', { cwd = fn.getcwd() })
  log.say('the working folder is ' .. fn.strtrans(fn.fnamemodify(folder, ':~')), vim.log.levels.INFO)
end

function ACTIONS.filter()
  ask.for_text({ prompt = 'Filter: ', default = link.glob }, function(glob)
    if glob then
      link.glob = glob
      link.send_and_hold('filter', { glob = glob })
    end
  end)
end

function ACTIONS.clear_filter()
  link.glob = nil
  link.send_and_hold('filter', { glob = '' })
end

function ACTIONS.bookmark_goto()
  local letters = marks.bookmarks()
  local paths = vim.tbl_keys(letters)
  if #paths == 0 then
    return log.say('no file has a mark from A to Z', vim.log.levels.INFO)
  end
  table.sort(paths, function(one, other)
    return letters[one] < letters[other]
  end)
  local function describe(path)
    return ('<%s> %s'):format(letters[path], fn.strtrans(fn.fnamemodify(path, ':~:.')))
  end
  local function choose(callback)
    vim.ui.select(paths, { prompt = 'Go to a mark:', format_item = describe }, callback)
  end
  ask.through_ui(choose, function(path)
    if path then
      link.send_and_hold('reveal', { path = path })
    end
  end)
end

function ACTIONS.help()
  require('sotto.explorer.key_help').show()
end

function ACTIONS.preview()
  require('sotto.explorer.preview').toggle()
end

---@param name string
---@return boolean
function M.changes_files(name)
  return OPERATIONS[name] ~= nil
end

---@param press sotto.explorer.Press
function M.run(press)
  if ACTIONS[press.key] then
    ACTIONS[press.key](press)
  else
    link.send_and_hold('key', press)
  end
end

return M
