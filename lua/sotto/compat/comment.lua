-- Turns Comment.nvim's modes, types, motions and configurations into operations.
local M = {}

local fn = vim.fn
local config = require('sotto.config')
local region = require('sotto.comment.region')

local ACTIONS = { [0] = 'toggle', 'comment', 'uncomment' }

---Where the user was before the motion of the operator that is running.
---@type table?
local origin

---@param cmode integer
---@param ctype integer
---@param given? table A configuration, which may be partial.
---@return sotto.Request
function M.request(cmode, ctype, given)
  local current = config.current
  local kept = {}
  for _, key in ipairs({ 'padding', 'sticky', 'comment_empty', 'col', 'fallback', 'advance', 'reselect' }) do
    kept[key] = current[key]
  end
  return {
    action = ACTIONS[cmode] or 'toggle',
    style = ctype == 2 and 'block' or 'line',
    typing = require('sotto.comment.typing').is_active(),
    config = type(given) == 'table' and vim.tbl_extend('keep', given, kept) or nil,
  }
end

---@param motion? string An operator's, or a `visualmode()`. The cursor's line when absent.
---@return sotto.Region?
function M.region(motion)
  if motion == nil then
    return region.current()
  end
  local is_selecting = fn.mode():find('^[vV\22]')
  local is_operator = motion == 'line' or motion == 'char' or motion == 'block'
  local marks = is_operator and { "'[", "']" } or { "'<", "'>" }
  if is_selecting and not is_operator then
    return region.selected()
  elseif fn.line(marks[1]) == 0 or fn.line(marks[2]) > fn.line('$') then
    return require('sotto.host.log').say('there is no selection or motion to act on; select the text first')
  end
  return is_operator and region.operated(motion) or not is_operator and region.selected(motion) or nil
end

---@param count? integer
---@return sotto.Region
function M.counted(count)
  local row = fn.line('.')
  return region.lines(row, math.min(row + math.max(1, count or vim.v.count) - 1, fn.line('$')))
end

---@param request sotto.Request
---@param where? sotto.Region
---@return table? reply
function M.run(request, where)
  local view = origin
  origin = nil
  return where and require('sotto.comment.edit').run(request, where, view)
end

---Makes the next `g@` call a function with its motion.
---@param callback fun(motion: string)
function M.operate(callback)
  require('sotto.comment.operator').begin({
    run = function(_, where, view)
      origin = view
      callback(where.motion)
      origin = nil
    end,
  })
end

---@param ctype 'linewise'|'blockwise'
---@param suffix ''|'_current'|'_count'|'_visual'
---@return string keys
function M.plug(ctype, suffix)
  local request = { action = 'toggle', style = ctype == 'linewise' and 'line' or 'block' }
  if suffix == '_current' then
    return require('sotto.compat.uncounted').begin(request, true)
  end
  return require('sotto.comment.operator').begin(request, suffix == '_count')
end

return M
