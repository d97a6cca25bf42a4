-- The floating windows beside the tree.
local M = {}

local api = vim.api

---The room beside the tree, or the whole screen where that is too little.
---@param tree integer
---@return { column: integer, width: integer, height: integer }
function M.room_beside(tree)
  local left = api.nvim_win_get_position(tree)[2]
  local right = left + api.nvim_win_get_width(tree) + 1
  local room = vim.o.columns - right >= left and { column = right, width = vim.o.columns - right }
    or { column = 0, width = left - 1 }
  if room.width < 20 then
    room = { column = 0, width = vim.o.columns }
  end
  -- The border takes two columns and two rows.
  return {
    column = room.column,
    width = math.max(1, room.width - 2),
    height = math.max(1, vim.o.lines - vim.o.cmdheight - 4),
  }
end

---@param lines string[]
---@param place { column: integer, width: integer, height: integer }
---@return integer window
---@return integer buffer
function M.open(lines, place)
  local buffer = api.nvim_create_buf(false, true)
  api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].modifiable = false
  local window = api.nvim_open_win(buffer, false, {
    relative = 'editor',
    row = 0,
    col = place.column,
    width = place.width,
    height = math.max(1, math.min(#lines, place.height)),
    style = 'minimal',
    border = 'rounded',
    noautocmd = true,
  })
  api.nvim_win_call(window, function()
    vim.cmd('setlocal nowrap nofoldenable')
  end)
  return window, buffer
end

---@param window integer?
function M.close(window)
  if window and api.nvim_win_is_valid(window) then
    api.nvim_win_close(window, true)
  end
end

return M
