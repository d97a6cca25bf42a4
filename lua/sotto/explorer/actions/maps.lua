-- The keys of the tree's buffer. Ours and the user's are bound and run alike.
local M = {}

local api, fn = vim.api, vim.fn
local actions = require('sotto.explorer.actions')
local buffer = require('sotto.explorer.view.buffer')
local cursor = require('sotto.explorer.view.cursor')
local late_window = require('sotto.explorer.keys.late_window')
local queue = require('sotto.explorer.keys.queue')
local rows = require('sotto.explorer.view.rows')
local run = require('sotto.explorer.actions.run')
local scripts = require('sotto.explorer.actions.scripts')
local settings = require('sotto.explorer.settings')
local typeahead = require('sotto.explorer.keys.typeahead')

---Whether a key must be typed again later, or in another window.
---@param binding sotto.explorer.Binding
---@return boolean
local function is_put_off(binding)
  -- A function of the user's may change files too.
  local action, lhs = actions.named[binding.action] or { runs = 'operation' }, binding.lhs
  if late_window.takes(lhs, action.runs == 'operation') then
    return true
  elseif action.name == 'quit' or action.name == 'cancel' or not typeahead.must_wait() then
    return false
  end
  queue.put_back({ { text = queue.codes(lhs), is_typed = not queue.is_scripted() } })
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

---@param binding sotto.explorer.Binding
local function press(binding)
  local lhs = binding.lhs:lower()
  if lhs:find('mouse>$') then
    late_window.forget()
    if not lhs:find('%d%-leftmouse>$') and not go_to_mouse() then
      return
    end
  elseif is_put_off(binding) then
    return
  end
  if binding.action then
    return run.action(binding.action)
  end
  cursor.commit()
  local chosen = scripts.selection()
  chosen = chosen[1] and chosen or vim.tbl_map(scripts.entry_of, rows.entries(cursor.visual_range()))
  scripts.call('the function of the key ' .. binding.lhs, binding.callback, scripts.entry(), chosen)
  cursor.leave_visual()
  typeahead.wait()
end

---@type sotto.explorer.Binding[]
local mapped = {}

---Maps the keys in force, in place of any that were.
function M.apply()
  for _, mode in ipairs({ 'n', 'x' }) do
    for _, binding in ipairs(mapped) do
      pcall(api.nvim_buf_del_keymap, buffer.number, mode, binding.lhs)
    end
    for _, binding in ipairs(settings.bindings()) do
      local function callback()
        press(binding)
      end
      local options = { desc = binding.help, callback = callback, noremap = true, nowait = true }
      api.nvim_buf_set_keymap(buffer.number, mode, binding.lhs, '', options)
    end
  end
  mapped = settings.bindings()
end

return M
