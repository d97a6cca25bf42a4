-- What each key does. One that needs a window or a prompt acts here and at once; the others go to the daemon.
local M = {}

local api, fn = vim.api, vim.fn
local buffer = require('sotto.explorer.buffer')
local cursor = require('sotto.explorer.cursor')
local keymap = require('sotto.explorer.keymap')
local link = require('sotto.explorer.link')
local log = require('sotto.host.log')
local marks = require('sotto.explorer.marks')
local open = require('sotto.explorer.open')
local rows = require('sotto.explorer.rows')
local settings = require('sotto.explorer.settings')
local window = require('sotto.explorer.window')

local RESIZE_COLUMNS = 10
local OPERATIONS = 'new rename copy cut link new_link toggle_exec delete trash undo redo edit_names duplicate'

---@class sotto.explorer.Press
---@field key string
---@field cursor sotto.explorer.Entry
---@field range sotto.explorer.Piece[] The rows of Visual mode.

---@type table<string, fun(press: sotto.explorer.Press)>
local ACTIONS = {}

for _, place in ipairs({ 'primary', 'secondary', 'tertiary', 'v_split', 'h_split' }) do
  ACTIONS[place] = function(press)
    if press.cursor.kind == 'folder' then
      link.send_for_rows('key', { key = 'toggle_folder', cursor = press.cursor, range = {} })
    else
      open.file(press.cursor, place)
    end
  end
end

for _, name in ipairs({ 'jump_to_current', 'refocus' }) do
  ACTIONS[name] = function(press)
    link.send_and_hold('key', press)
  end
end

for name in OPERATIONS:gmatch('%S+') do
  ACTIONS[name] = function(press)
    link.send_and_hold('press', press)
  end
end

function ACTIONS.cancel(press)
  link.send('press', press)
end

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
  link.send_for_rows('cd', { cwd = fn.getcwd() })
  log.say('the working folder is ' .. fn.strtrans(fn.fnamemodify(folder, ':~')), vim.log.levels.INFO)
end

function ACTIONS.filter()
  -- <C-c> in the built-in prompt is an error before Neovim 0.8.
  pcall(vim.ui.input, { prompt = 'Filter: ', default = link.glob }, function(glob)
    if glob then
      link.glob = glob
      link.send_for_rows('filter', { glob = glob })
    end
  end)
end

function ACTIONS.clear_filter()
  link.glob = nil
  link.send_for_rows('filter', { glob = '' })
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
  vim.ui.select(paths, { prompt = 'Go to a mark:', format_item = describe }, function(path)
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
local function press_key(name)
  local row, range = fn.line('.'), {}
  if cursor.is_visual() then
    range = rows.between(math.min(row, fn.line('v')), math.max(row, fn.line('v')))
    vim.cmd('normal! \27')
  end
  local press = { key = name, cursor = rows.at(row), range = range }
  if ACTIONS[name] then
    ACTIONS[name](press)
  else
    link.send_for_rows('key', press)
  end
end

---A mapped click does not move the cursor, though the first of a double click has.
---@return boolean is_on_a_row
local function go_to_mouse()
  local mouse = fn.getmousepos()
  if mouse.line == 0 or api.nvim_win_get_buf(mouse.winid) ~= buffer.number then
    return false
  end
  api.nvim_set_current_win(mouse.winid)
  api.nvim_win_set_cursor(0, { mouse.line, 0 })
  return true
end

---@type string[]
local mapped = {}

---@param lhs string
---@param rhs string
---@param options table
local function map(lhs, rhs, options)
  table.insert(mapped, lhs)
  for _, mode in ipairs({ 'n', 'x' }) do
    api.nvim_buf_set_keymap(
      buffer.number,
      mode,
      lhs,
      rhs,
      vim.tbl_extend('error', options, { noremap = true, nowait = true })
    )
  end
end

---@param key sotto.explorer.Key
local function bind(key)
  for _, lhs in ipairs(settings.current.keymap[key.name]) do
    local is_click = lhs:lower():find('mouse>$') and not lhs:lower():find('%d%-leftmouse>$')
    local function callback()
      if not is_click or go_to_mouse() then
        press_key(key.name)
      end
    end
    map(lhs, '', { desc = key.help, callback = callback })
  end
end

---Maps the keys in force, in place of any that were.
function M.apply()
  for _, lhs in ipairs(mapped) do
    pcall(api.nvim_buf_del_keymap, buffer.number, 'n', lhs)
    pcall(api.nvim_buf_del_keymap, buffer.number, 'x', lhs)
  end
  mapped = {}
  local lines = settings.current.options.page_increment
  map('{', lines .. 'k', {})
  map('}', lines .. 'j', {})
  vim.tbl_map(bind, keymap)
end

return M
