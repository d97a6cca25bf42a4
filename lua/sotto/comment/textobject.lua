-- The comment and the statement at the cursor as text objects.
local M = {}

local api = vim.api
local log = require('sotto.host.log')
local region = require('sotto.comment.region')
local client = require('sotto.comment.client')

---@alias sotto.Part 'around'|'inner'|'statement'

---@param part sotto.Part
---@return (fun(): boolean)? select Selects the comment, and tells whether there was one.
---@return string? failure
local function find(part)
  local reply, failure = client.at_cursor('select', { part = part, outward = vim.v.count1 })
  if failure then
    local stand_in = part == 'around' and require('sotto.comment.stand_in').textobject(failure)
    return stand_in or client.report(failure), failure
  end
  if reply.found then
    return function()
      region.select({ reply.start[1] + 1, reply.start[2] }, { reply.past[1] + 1, reply.past[2] }, reply.linewise)
      return true
    end
  end
end

---@param part sotto.Part
---@return boolean found
function M.select(part)
  local restore = region.keep_selection()
  local select = find(part)
  if not (select and select()) then
    return false
  end
  require('sotto.comment.operator').restore_selection = restore
  return true
end

---@param part sotto.Part
---@return string
local function absence_of(part)
  return ('there is no %s at the cursor'):format(part == 'statement' and part or 'comment')
end

---What the operator runs, and runs again for `.`.
---@param part sotto.Part
function M.motion(part)
  if not M.select(part) then
    log.abort(absence_of(part))
  end
end

---@param part sotto.Part
---@return string
local function motion_keys(part)
  local keys = ("<Cmd>lua require('sotto.comment.textobject').motion('%s')<CR>"):format(part)
  return api.nvim_replace_termcodes(keys, true, false, true)
end

---Looks first, since only a map can call off its operator without an error.
---@param part sotto.Part
---@return string keys
function M.keys(part)
  if not find(part) then
    return api.nvim_get_mode().mode:find('^no') and '\27' or ''
  end
  return motion_keys(part)
end

---The keys of `gcx`: a toggle whose motion is the statement, so that `.` finds the one at its own cursor.
---@return string keys
function M.toggle_statement()
  local select, failure = find('statement')
  if not select then
    return not failure and log.say(absence_of('statement')) or ''
  end
  local request = { action = 'toggle', style = 'line', statement = true }
  return require('sotto.comment.operator').begin(request) .. motion_keys('statement')
end

return M
