-- Comment.nvim's enums, and the functions that hooks and snippets call.
local M = {}

local api = vim.api

M.cmode = { toggle = 0, comment = 1, uncomment = 2 }
-- Early configurations write `line` and `block`.
M.ctype = setmetatable({ linewise = 1, blockwise = 2 }, { __index = { line = 1, block = 2 } })
M.cmotion = { line = 1, char = 2, block = 3, v = 4, V = 5 }

---@param motion? string An operator's, or a `visualmode()`. The cursor's line when absent.
---@return CommentRange
function M.get_region(motion)
  if motion == nil then
    return select(2, M.get_count_lines(1))
  end
  local is_visual = motion:find('^[vV\22]')
  local first = api.nvim_buf_get_mark(0, is_visual and '<' or '[')
  local last = api.nvim_buf_get_mark(0, is_visual and '>' or ']')
  return { srow = first[1], scol = first[2], erow = last[1], ecol = last[2] }
end

---@param range CommentRange
---@return string[]
function M.get_lines(range)
  return api.nvim_buf_get_lines(0, range.srow - 1, range.erow, false)
end

---@param count integer
---@return string[] lines
---@return CommentRange range
function M.get_count_lines(count)
  local row = vim.fn.line('.')
  local range = { srow = row, scol = 0, erow = row + count - 1, ecol = 0 }
  return M.get_lines(range), range
end

---@param template string
---@return string left
---@return string right
function M.unwrap_cstr(template)
  local left, right = tostring(template):match('^(.-)%%s(.*)$')
  if not left then
    error(('sotto: the commentstring %s has no "%%s"; put one where the text goes'):format(vim.inspect(template)), 0)
  end
  return vim.trim(left), vim.trim(right)
end

---The markers from `pre_hook`, or else from the syntax, or else from 'commentstring'.
---@param config table
---@param context sotto.HookContext
---@return string left
---@return string right
function M.parse_cstr(config, context)
  local template = config.pre_hook and config.pre_hook(context) or require('Comment.ft').calculate(context)
  return M.unwrap_cstr(template or vim.bo.commentstring)
end

---@alias CommentClosure fun(text: string|string[]): string|string[]|boolean

---Makes one of the three functions below. A list of lines is changed in place, and returned too.
---@param action 'comment'|'uncomment'|'test'
---@return fun(...): CommentClosure
local function closure_maker(action)
  ---@param left string
  ---@param right string
  ---@param padding boolean
  ---@param scol? integer
  ---@param ecol? integer
  ---@param tabbed? boolean An empty line is indented with tabs.
  return function(left, right, padding, scol, ecol, tabbed)
    local params = { action = action, left = left, right = right or '', padding = not not padding }
    params.first, params.last, params.tabbed = scol and math.max(0, scol), ecol, not not tabbed
    return function(text)
      params.lines = type(text) == 'table' and text or { text }
      local reply, failure = require('sotto.comment.daemon').request('transform', function(previous)
        return not previous and params or nil
      end)
      if not reply then
        error('sotto: ' .. failure, 0)
      elseif action == 'test' then
        return reply.commented
      end
      for index, line in ipairs(reply.lines) do
        params.lines[index] = line
      end
      return type(text) == 'table' and text or reply.lines[1]
    end
  end
end

M.commenter = closure_maker('comment')
M.uncommenter = closure_maker('uncomment')
M.is_commented = closure_maker('test')

return M
