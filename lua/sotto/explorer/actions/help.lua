-- The list of the keys in force.
local M = {}

local api, fn = vim.api, vim.fn
local actions = require('sotto.explorer.actions')
local float = require('sotto.explorer.windows.float')
local settings = require('sotto.explorer.settings')

---@return { keys: string, name: string, help: string }[] rows The user's own functions come first.
local function bound()
  local rows = {}
  for _, binding in ipairs(settings.bindings()) do
    rows[#rows + 1] = binding.callback and { keys = binding.lhs, name = '', help = binding.help } or nil
  end
  for _, action in ipairs(actions.list) do
    local keys = table.concat(settings.keys_of(action.name), ' ')
    rows[#rows + 1] = keys ~= '' and { keys = keys, name = action.name, help = action.help } or nil
  end
  return rows
end

---@return string[] lines
---@return integer width
local function table_of_keys()
  local rows, keys_width = bound(), 0
  for _, row in ipairs(rows) do
    keys_width = math.max(keys_width, fn.strdisplaywidth(row.keys))
  end
  local lines, width = {}, 1
  for index, row in ipairs(rows) do
    local padding = (' '):rep(keys_width - fn.strdisplaywidth(row.keys))
    lines[index] = (' %s%s  %-22s  %s'):format(row.keys, padding, row.name, row.help):gsub('%c', ' ')
    width = math.max(width, fn.strdisplaywidth(lines[index]))
  end
  return lines, width
end

function M.show()
  local lines, width = table_of_keys()
  local tree = api.nvim_get_current_win()
  local place = float.room_beside(tree)
  place.width = math.min(width + 1, vim.o.columns - 2)
  place.column = math.min(place.column, vim.o.columns - place.width - 2)
  local window, buffer = float.open(lines, place)
  api.nvim_set_current_win(window)
  fn.matchadd('Special', [[^ \S\+\%( \S\+\)*]])
  fn.matchadd('Comment', [[  \zs[a-z_]\+\ze  ]])
  local function close()
    float.close(window)
  end
  for _, lhs in ipairs(vim.list_extend({ 'q', '<Esc>' }, settings.keys_of('help'))) do
    api.nvim_buf_set_keymap(buffer, 'n', lhs, '', { nowait = true, callback = close })
  end
  api.nvim_create_autocmd('WinLeave', { buffer = buffer, once = true, callback = vim.schedule_wrap(close) })
end

return M
