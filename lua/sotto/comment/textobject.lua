-- The comment at the cursor as a text object.
local M = {}

local api = vim.api
local log = require('sotto.host.log')
local region = require('sotto.comment.region')
local client = require('sotto.comment.client')

---@alias sotto.Part 'around'|'inner'

---@param part sotto.Part
---@return (fun(): boolean)? select Selects the comment, and tells whether there was one.
local function find(part)
  local reply, failure = client.at_cursor('select', { part = part })
  if failure then
    local stand_in = part == 'around' and require('sotto.comment.stand_in').textobject(failure)
    return stand_in or client.report(failure)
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
  local select, restore = find(part), region.keep_selection()
  if not (select and select()) then
    return false
  end
  require('sotto.comment.operator').restore_selection = restore
  return true
end

---What the operator runs, and runs again for `.`.
---@param part sotto.Part
function M.motion(part)
  if not M.select(part) then
    log.abort('there is no comment at the cursor')
  end
end

---Looks first, since only a map can call off its operator without an error.
---@param part sotto.Part
---@return string keys
function M.keys(part)
  if not find(part) then
    return api.nvim_get_mode().mode:find('^no') and '\27' or ''
  end
  local keys = ("<Cmd>lua require('sotto.comment.textobject').motion('%s')<CR>"):format(part)
  return api.nvim_replace_termcodes(keys, true, false, true)
end

return M
