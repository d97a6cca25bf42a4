-- The list of the keys in force.
local M = {}

local api, fn = vim.api, vim.fn
local float = require('sotto.explorer.float')
local keymap = require('sotto.explorer.keymap')
local settings = require('sotto.explorer.settings')

---@return string[] lines
---@return integer width
local function table_of_keys()
  local bound = {}
  local keys_width = 0
  for _, key in ipairs(keymap) do
    local keys = table.concat(settings.current.keymap[key.name], ' ')
    if keys ~= '' then
      table.insert(bound, { keys = keys, key = key })
      keys_width = math.max(keys_width, fn.strdisplaywidth(keys))
    end
  end
  local lines, width = {}, 1
  for index, each in ipairs(bound) do
    local padding = (' '):rep(keys_width - fn.strdisplaywidth(each.keys))
    lines[index] = (' %s%s  %-22s  %s'):format(each.keys, padding, each.key.name, each.key.help)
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
  for _, lhs in ipairs(vim.list_extend({ 'q', '<Esc>' }, settings.current.keymap.help)) do
    api.nvim_buf_set_keymap(buffer, 'n', lhs, '', { nowait = true, callback = close })
  end
  api.nvim_create_autocmd('WinLeave', { buffer = buffer, once = true, callback = vim.schedule_wrap(close) })
end

return M
