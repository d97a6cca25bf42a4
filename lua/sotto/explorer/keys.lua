-- Maps the tree's keys. Each acts on the rows at the cursor, and returns when the next key may.
local M = {}

local api, fn = vim.api, vim.fn
local actions = require('sotto.explorer.actions')
local buffer = require('sotto.explorer.buffer')
local cursor = require('sotto.explorer.cursor')
local keyboard = require('sotto.explorer.keyboard')
local keymap = require('sotto.explorer.keymap')
local late_window = require('sotto.explorer.late_window')
local rows = require('sotto.explorer.rows')
local settings = require('sotto.explorer.settings')
local typeahead = require('sotto.explorer.typeahead')

---@param name string
local function press_key(name)
  cursor.commit()
  local row, range = fn.line('.'), {}
  if cursor.is_visual() then
    range = rows.between(math.min(row, fn.line('v')), math.max(row, fn.line('v')))
    vim.cmd('normal! \27')
  end
  actions.run({ key = name, cursor = rows.at(row), range = range })
  typeahead.wait()
end

---Whether a key must be typed again later, or in another window.
---@param name string
---@param lhs string
---@return boolean
local function is_put_off(name, lhs)
  if late_window.takes(lhs, actions.changes_files(name)) then
    return true
  elseif name == 'quit' or name == 'cancel' or not typeahead.must_wait() then
    return false
  end
  keyboard.put_back({ { text = keyboard.codes(lhs), is_typed = not keyboard.is_scripted() } })
  typeahead.wait()
  return true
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
      if lhs:lower():find('mouse>$') then
        late_window.forget()
      elseif is_put_off(key.name, lhs) then
        return
      end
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
