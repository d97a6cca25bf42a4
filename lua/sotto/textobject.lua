-- The comment at the cursor as a text object.
local M = {}

local log = require('sotto.log')
local region = require('sotto.region')
local request = require('sotto.request')

---@param inner boolean
---@return table? selection
local function find(inner)
  local reply, failure = request.at_cursor('select', { inner = inner })
  if failure then
    log.say(failure)
  end
  return reply and reply.found and reply or nil
end

---@param inner boolean
---@return boolean found
function M.select(inner)
  local found = find(inner)
  if found then
    require('sotto.operator').restore_selection = region.keep_selection()
    region.select({ found.start[1] + 1, found.start[2] }, { found.past[1] + 1, found.past[2] }, found.linewise)
  end
  return found ~= nil
end

---What the operator runs, and runs again for `.`.
---@param inner boolean
function M.motion(inner)
  if not M.select(inner) then
    log.abort('there is no comment at the cursor')
  end
end

---Looks first, since only a map can call off its operator without an error.
---@param inner boolean
---@return string keys
function M.keys(inner)
  if not find(inner) then
    return vim.api.nvim_get_mode().mode:find('^no') and '\27' or ''
  end
  local keys = ("<Cmd>lua require('sotto.textobject').motion(%s)<CR>"):format(inner)
  return vim.api.nvim_replace_termcodes(keys, true, false, true)
end

return M
