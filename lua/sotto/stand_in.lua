-- Neovim's own commenting, for the time in which the daemon cannot be had.
local M = {}

local log = require('sotto.log')

---The last cause that the user was told of.
---@type string?
local announced

---Neovim's module, if it has one that can serve this buffer and `failure` is the daemon's absence.
---@param failure string
---@return table?
local function built_in(failure)
  if failure ~= require('sotto.daemon').absence() or not vim.bo.commentstring:find('%%s') then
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
---@param operation sotto.Operation
---@return boolean
local function is_plain_toggle(operation)
  local has_arguments = operation.as or operation.count or operation.col or operation.markers
  local has_shape = operation.typing or operation.dialect and operation.dialect.shape
  return operation.action == 'toggle' and operation.style == 'line' and not has_arguments and not has_shape
end

---@param operation sotto.Operation
---@param region sotto.Region
---@param failure string Why the daemon did not do it.
---@return boolean done
function M.toggle(operation, region, failure)
  local module = is_plain_toggle(operation) and built_in(failure)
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
