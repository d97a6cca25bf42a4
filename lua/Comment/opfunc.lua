-- The functions under Comment.nvim's `toggle`, `comment` and `uncomment`.
local M = {}

local compat = require('sotto.compat.comment')

---@alias CommentRange { srow: integer, scol: integer, erow: integer, ecol: integer }

---@class OpFnParams
---@field cfg table
---@field cmode integer
---@field lines? string[] They replace those of the range.
---@field lcs string
---@field rcs string
---@field range CommentRange

---@param motion? string
---@param config? table
---@param cmode integer
---@param ctype integer
function M.opfunc(motion, config, cmode, ctype)
  compat.run(compat.request(cmode, ctype, config), compat.region(motion))
end

---@param count? integer
---@param config? table
---@param cmode integer
---@param ctype integer
function M.count(count, config, cmode, ctype)
  compat.run(compat.request(cmode, ctype, config), compat.counted(count))
end

---@param params OpFnParams
---@param ctype integer
---@param partial? boolean
---@return integer cmode What a toggle turned out to be.
local function with_markers(params, ctype, partial)
  local range, config = params.range, params.cfg or require('sotto.config').current
  local last = math.min(range.erow, vim.fn.line('$'))
  local lines = params.lines or {}
  if #lines > 0 and not vim.deep_equal(lines, vim.api.nvim_buf_get_lines(0, range.srow - 1, last, true)) then
    vim.api.nvim_buf_set_lines(0, range.srow - 1, last, true, lines)
    last = range.srow + #lines - 1
  end
  local request = compat.request(params.cmode, ctype, { padding = config.padding, ignore = config.ignore })
  request.markers = { [request.style] = params.lcs .. '%s' .. (params.rcs or '') }
  local where = partial and { motion = 'char', first = { range.srow, range.scol }, last = { last, range.ecol } }
    or require('sotto.comment.region').lines(range.srow, last)
  local reply = compat.run(request, where)
  return reply and require('Comment.utils').cmode[reply.action] or params.cmode
end

---@param params OpFnParams
---@return integer cmode
function M.linewise(params)
  return with_markers(params, 1)
end

---@param params OpFnParams
---@param partial? boolean The range's columns count too.
---@return integer cmode
function M.blockwise(params, partial)
  return with_markers(params, 2, partial)
end

return M
