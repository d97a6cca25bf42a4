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
  local action, lhs = actions.named[binding.action] or {}, binding.lhs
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
      -- The click is for another window, or a status line.
      return api.nvim_feedkeys(queue.codes(binding.lhs), 'ni', false)
    end
  elseif is_put_off(binding) then
    return
  end
  if binding.action then
    return run.action(binding.action)
  elseif run.misses_entry(true) then
    return
  end
  local chosen = scripts.selection()
  chosen = chosen[1] and chosen or vim.tbl_map(scripts.entry_of, rows.entries(cursor.visual_range()))
  local row, requests = fn.line('.'), scripts.requests
  scripts.call('the key ' .. binding.lhs, binding.callback, scripts.entry(), chosen)
  cursor.leave_visual()
  typeahead.wait()
  if buffer.is_current() and scripts.requests == requests then
    late_window.suspect(binding.lhs, row)
  end
end

---When the keys are already queued, a longer global map wins in spite of <nowait>: `gr` and "needle" would run `grn`.
---@param mode string
---@return table<string, string> splits By the keys of each such map, the same with a break after the tree's key.
local function splits_in(mode)
  local is_ours, splits = {}, {}
  for _, binding in ipairs(settings.bindings()) do
    is_ours[queue.codes(binding.lhs)] = true
  end
  for _, map in ipairs(api.nvim_get_keymap(mode)) do
    local at = 0
    repeat
      at = select(2, map.lhs:find('^<[^<>]+>', at + 1)) or at + 1
    until at >= #map.lhs or is_ours[queue.codes(map.lhs:sub(1, at))]
    splits[map.lhs] = at < #map.lhs and map.lhs:sub(1, at) .. '<Ignore>' .. map.lhs:sub(at + 1) or nil
  end
  return splits
end

---@type { mode: string, lhs: string }[]
local mapped = {}

---@param mode string
---@param lhs string
---@param rhs string
---@param options table
local function map(mode, lhs, rhs, options)
  api.nvim_buf_set_keymap(buffer.number, mode, lhs, rhs, options)
  table.insert(mapped, { mode = mode, lhs = lhs })
end

---Maps the keys in force, in place of any that were.
function M.apply()
  for _, old in ipairs(mapped) do
    pcall(api.nvim_buf_del_keymap, buffer.number, old.mode, old.lhs)
  end
  mapped = {}
  for _, mode in ipairs({ 'n', 'x' }) do
    -- These come first, since <nowait> only holds against maps that were made earlier.
    for lhs, rhs in pairs(splits_in(mode)) do
      map(mode, lhs, rhs, { desc = 'which_key_ignore' })
    end
    for _, binding in ipairs(settings.bindings()) do
      local function callback()
        press(binding)
      end
      map(mode, binding.lhs, '', { desc = binding.help, callback = callback, noremap = true, nowait = true })
    end
  end
end

return M
