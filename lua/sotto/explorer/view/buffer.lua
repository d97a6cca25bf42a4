-- The one buffer that every window of the tree shows.
local M = {}

local api = vim.api
local rows = require('sotto.explorer.view.rows')

M.NAME = 'sotto://explorer'
---Stands for the root until it is listed.
local PLACEHOLDER = '- ...'

---@type integer?
M.number = nil

---@return boolean
function M.exists()
  return M.number ~= nil and api.nvim_buf_is_loaded(M.number)
end

---@return boolean
function M.is_current()
  return api.nvim_get_current_buf() == M.number
end

---@return integer[] windows Of every tab.
function M.windows()
  return M.exists() and vim.fn.win_findbuf(M.number) or {}
end

---@param root string The likely one.
function M.create(root)
  -- First, since a user's autocommand may ask for the root from here on.
  rows.reset(root)
  M.number = api.nvim_create_buf(false, true)
  -- A session of Neovim's brings back an empty buffer of our name.
  if vim.fn.bufexists(M.NAME) == 1 then
    local stale = vim.fn.bufadd(M.NAME)
    for _, window in ipairs(vim.fn.win_findbuf(stale)) do
      api.nvim_win_set_buf(window, M.number)
    end
    pcall(api.nvim_buf_delete, stale, { force = true })
  end
  api.nvim_buf_call(M.number, function()
    -- Plugins such as editorconfig would take it for a file.
    vim.cmd('silent noautocmd keepalt file ' .. M.NAME)
  end)
  vim.bo[M.number].undolevels = -1
  api.nvim_buf_set_lines(M.number, 0, -1, true, { PLACEHOLDER })
  vim.bo[M.number].modifiable = false
end

---@class sotto.explorer.Write
---@field row integer Counts from 0.
---@field removed integer
---@field text string Each line ends in a newline.
---@field pieces sotto.explorer.Piece[]

---@param text string
---@return string[]
local function lines_of(text)
  local lines, start = {}, 1
  while start <= #text do
    local stop = text:find('\n', start, true)
    lines[#lines + 1] = text:sub(start, stop - 1)
    start = stop + 1
  end
  return lines
end

---@param writes sotto.explorer.Write[]
function M.write(writes)
  vim.bo[M.number].modifiable = true
  for _, write in ipairs(writes) do
    api.nvim_buf_set_lines(M.number, write.row, write.row + write.removed, true, lines_of(write.text))
    rows.splice(write.row, write.removed, write.pieces)
    require('sotto.explorer.view.garbage').collect_after(write.text)
  end
  vim.bo[M.number].modifiable = false
end

return M
