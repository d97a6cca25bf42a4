-- Neovim's own commenting, for the time in which the daemon cannot be had.
local M = {}

local log = require('sotto.host.log')

---The last cause that the user was told of.
---@type string?
local announced

---Neovim's module, if it has one that can serve this buffer and `failure` is the daemon's absence.
---@param failure string
---@return table?
local function built_in(failure)
  if failure ~= require('sotto.comment.daemon').absence() or not vim.bo.commentstring:find('%%s') then
    return nil
  end
  local exists, module = pcall(require, 'vim._comment')
  return exists and module or nil
end

---@param cause string
local function announce(cause)
  if not announced then
    log.tell({ text = "Neovim's own gc is used, as " .. cause, brief = cause, ending = "; using Neovim's gc" })
  elseif announced ~= cause then
    log.say(cause)
  end
  announced = cause
end

---Whether an operation asks for no more than Neovim's `gc` does.
---@param request sotto.Request
---@return boolean
local function is_plain_toggle(request)
  local has_arguments = request.as or request.count or request.col or request.markers or request.statement
  local has_shape = request.typing or request.dialect and request.dialect.shape
  return request.action == 'toggle' and request.style == 'line' and not has_arguments and not has_shape
end

---@param request sotto.Request
---@param region sotto.Region
---@param failure string Why the daemon did not do it.
---@return boolean done
function M.toggle(request, region, failure)
  local module = is_plain_toggle(request) and built_in(failure)
  if not module then
    return false
  end
  module.toggle_lines(region.first[1], region.last[1], region.first)
  announce(failure)
  return true
end

---@param failure string Why the daemon did not find the comment.
---@return (fun(): boolean)? select Selects the comment lines at the cursor, and tells whether there were any.
function M.textobject(failure)
  local module = not vim.fn.mode():find('^[vV\22]') and built_in(failure) or nil
  return module and function()
    module.textobject()
    announce(failure)
    return vim.fn.mode() == 'V'
  end
end

return M
