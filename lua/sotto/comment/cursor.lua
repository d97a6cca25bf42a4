-- Where the cursor and the selection are after an operation.
local M = {}

local api, fn = vim.api, vim.fn

---The editor before an operation.
---@class sotto.Before
---@field view table From `winsaveview()`, where the user was before a motion.
---@field rows integer The buffer's lines.
---@field length integer The bytes of the region's last line.

---@param region sotto.Region
---@param view? table
---@return sotto.Before
function M.remember(region, view)
  return { view = view or fn.winsaveview(), rows = api.nvim_buf_line_count(0), length = #fn.getline(region.last[1]) }
end

---The position that the options ask for, unless the user goes on typing.
---@param reply table
---@param region sotto.Region
---@param options sotto.Options
---@param before sotto.Before
---@return integer[]
function M.target(reply, region, options, before)
  local rows = api.nvim_buf_line_count(0)
  if options.advance then
    local after = region.last[1] + rows - before.rows + 1
    return after <= rows and { math.max(1, after), before.view.col } or { rows, reply.cursor[2] }
  elseif options.sticky then
    return reply.cursor
  end
  local shift = reply.action == 'duplicate' and reply.cursor[1] - before.view.lnum or 0
  return { math.min(region.first[1] + shift, rows), region.first[2] }
end

---Selects again what was selected, with the markers that it has gained or without those that it has lost.
---@param region sotto.Region
---@param before sotto.Before
function M.reselect(region, before)
  local growth = api.nvim_buf_line_count(0) - before.rows
  local first = { region.first[1], region.first[2] }
  local last = { math.max(region.last[1] + growth, 1), region.last[2] }
  if last[1] < first[1] then
    return
  elseif region.motion ~= 'line' and growth == 0 then
    last[2] = math.max(0, last[2] + #fn.getline(last[1]) - before.length)
  end
  local was_at_top = before.view.lnum == first[1] and (first[1] < region.last[1] or before.view.col < region.last[2])
  local mode = fn.visualmode()
  api.nvim_win_set_cursor(0, was_at_top and last or first)
  vim.cmd('normal! ' .. mode)
  api.nvim_win_set_cursor(0, was_at_top and first or last)
end

return M
