-- Finds the lines that an edit is meant for, and replaces them. A text that ends in a newline ends in an empty line.
local unseen = require('sotto.explorer.operations.buffers.unseen')

local api = vim.api

local M = {}

---@alias sotto.Hunk { line: integer, before: string[], after: string[] } From 0, and without carriage returns.
---@alias sotto.Placed { index: integer, line: integer, before: string[], after: string[] } As the text has them.

---@param buffer integer
---@return string[]
function M.lines_of(buffer)
  local lines = api.nvim_buf_get_lines(buffer, 0, -1, true)
  return vim.list_extend(lines, vim.bo[buffer].endofline and { '' } or {})
end

---@param lines string[]
---@param line integer
---@param wanted string[]
---@return boolean
local function has_at(lines, line, wanted)
  for offset, text in ipairs(wanted) do
    local found = lines[line + offset]
    if found ~= text and found ~= text .. '\r' then
      return false
    end
  end
  return true
end

---@param lines string[]
---@param line integer
---@param wanted string[]
---@return integer? line The given one, or else the only other where these lines are.
local function find(lines, line, wanted)
  if has_at(lines, line, wanted) then
    return line
  end
  local found = {}
  for other = 0, #lines - #wanted do
    found[#found + 1] = has_at(lines, other, wanted) and other or nil
  end
  return #found == 1 and table.concat(wanted):find('%S') and found[1] or nil
end

---@param hunks sotto.Hunk[]
---@param lines string[]
---@return sotto.Placed[] placed From the top down.
---@return boolean is_whole False if some lines are neither as a hunk expects them nor as it would leave them.
function M.place(hunks, lines)
  local placed, is_taken, is_whole = {}, {}, true
  for index, hunk in ipairs(hunks) do
    local line = find(lines, hunk.line, hunk.before)
    for offset = 1, line and #hunk.before or 0 do
      line = line and not is_taken[line + offset] and line or nil
    end
    if line then
      local before, after = vim.list_slice(lines, line + 1, line + #hunk.before), {}
      for offset, text in ipairs(hunk.after) do
        local model = offset == #hunk.after and #before or math.min(offset, math.max(1, #before - 1))
        after[offset] = text .. (before[model]:match('\r$') or '')
      end
      for offset = 1, #before do
        is_taken[line + offset] = true
      end
      table.insert(placed, { index = index - 1, line = line, before = before, after = after })
    elseif not find(lines, hunk.line, hunk.after) then
      is_whole = false
    end
  end
  table.sort(placed, function(a, b)
    return a.line < b.line
  end)
  return placed, is_whole
end

---@param placed sotto.Placed[]
---@param lines string[]
---@return string[]
function M.applied(placed, lines)
  local result, next_line = {}, 1
  for _, hunk in ipairs(placed) do
    vim.list_extend(vim.list_extend(result, lines, next_line, hunk.line), hunk.after)
    next_line = hunk.line + #hunk.before + 1
  end
  return vim.list_extend(result, lines, next_line, #lines)
end

---Replaces only what differs, so that the marks on the line stay.
---@param buffer integer
---@param line integer
---@param old string
---@param new string
local function change_line(buffer, line, old, new)
  local start, ending, most = 0, 0, math.min(#old, #new)
  while start < most and old:byte(start + 1) == new:byte(start + 1) and old:byte(start + 1) < 128 do
    start = start + 1
  end
  while start + ending < most and old:byte(-ending - 1) == new:byte(-ending - 1) and old:byte(-ending - 1) < 128 do
    ending = ending + 1
  end
  api.nvim_buf_set_text(buffer, line, start, line, #old - ending, { new:sub(start + 1, #new - ending) })
end

---It is one undo step, apart from what the person types before and after.
---@param buffer integer
---@param placed sotto.Placed[]
function M.apply_to(buffer, placed)
  local end_undo_step = 'noautocmd let &g:undolevels = &g:undolevels'
  unseen.run_in(buffer, end_undo_step)
  local count = api.nvim_buf_line_count(buffer)
  for index = #placed, 1, -1 do
    local line, before, after = placed[index].line, placed[index].before, placed[index].after
    if line + #before >= count and (#before > 1 or #after > 1 or line >= count) then
      -- The last newline is an option of the buffer, and no line of it.
      local is_followed = line + #before == count and vim.bo[buffer].endofline
      local has_newline = is_followed or after[#after] == ''
      local lines = vim.list_slice(after, 1, (has_newline and not is_followed) and #after - 1 or #after)
      api.nvim_buf_set_lines(buffer, line, count, true, lines)
      vim.bo[buffer].endofline = has_newline
    elseif #before == 1 and #after == 1 then
      change_line(buffer, line, before[1], after[1])
    else
      api.nvim_buf_set_lines(buffer, line, line + #before, true, after)
    end
  end
  unseen.run_in(buffer, end_undo_step)
end

return M
