-- The sidebar: opening, closing, its width and its options.
local M = {}

local api, fn = vim.api, vim.fn
local buffer = require('sotto.explorer.view.buffer')
local settings = require('sotto.explorer.settings')

local NARROWEST = 10

---Set by `bigger` and `smaller`, for every tab.
---@type integer?
local chosen_width

---@return integer
function M.width()
  return chosen_width or settings.current.view.width
end

---@param window integer
---@return boolean
function M.is_floating(window)
  return api.nvim_win_get_config(window).relative ~= ''
end

---@return integer? window The tree's, in this tab.
function M.find()
  local window = buffer.is_current() and api.nvim_get_current_win() or buffer.exists() and fn.bufwinid(buffer.number)
  return window and window > 0 and window or nil
end

---The options are local to the tree's buffer, so that no file which is opened from here inherits them.
function M.apply_options()
  for name, value in pairs(settings.current.view.window_options) do
    api.nvim_set_option_value(name, value, { scope = 'local' })
  end
  vim.w.sotto_explorer = true
end

---Gives the current window its usual options back.
function M.restore_options()
  for name in pairs(settings.current.view.window_options) do
    -- These belong to the window whatever it shows, and have no usual value to go back to.
    local is_windows_own = name:find('^winfix') or name == 'wfw' or name == 'wfh'
    vim.cmd(is_windows_own and 'setlocal no' .. name or 'setlocal ' .. name .. '<')
  end
  vim.w.sotto_explorer = nil
end

---Runs a command, and tells in one line why it failed, if it does.
---@param command string
---@return boolean ok
function M.try(command)
  local ok, failure = pcall(vim.cmd, command)
  if not ok then
    require('sotto.host.log').say((tostring(failure):gsub('^.-Vim[^:]*:', '')))
  end
  return ok
end

---Opens the sidebar and enters it.
---@return boolean ok
function M.open()
  local side = settings.current.view.open_direction == 'left' and 'topleft' or 'botright'
  if not M.try(('keepalt %s %dvsplit'):format(side, M.width())) then
    return false
  end
  vim.cmd('keepalt keepjumps buffer ' .. buffer.number)
  vim.cmd('clearjumps')
  if vim.o.equalalways then
    vim.cmd('wincmd =')
  end
  return true
end

---@return boolean
function M.is_alone()
  local tiled = vim.tbl_filter(function(window)
    return not M.is_floating(window)
  end, api.nvim_list_wins())
  return #tiled == 1
end

---The last window cannot be closed, so it is given an empty buffer.
---@param window integer
function M.close(window)
  if M.is_alone() then
    api.nvim_win_set_buf(window, api.nvim_create_buf(true, false))
  else
    api.nvim_win_close(window, false)
  end
end

---@param tree integer
---@param columns integer
function M.widen(tree, columns)
  api.nvim_win_set_width(tree, math.max(NARROWEST, api.nvim_win_get_width(tree) + columns))
  chosen_width = api.nvim_win_get_width(tree)
  for _, window in ipairs(buffer.windows()) do
    api.nvim_win_set_width(window, chosen_width)
  end
end

return M
